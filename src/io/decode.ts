/** Text files in the encodings that people's programs save. */

/** The encoding of a text, from its first bytes. */
export function encodingOf([first, second]: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}

function characters(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** A text file in UTF-8, UTF-16 or Windows-1252, with every line ending made "\n". */
export function decode(bytes: Uint8Array): string {
  // Old DOS programs end a file with Ctrl-Z.
  return characters(bytes).replace(/\r+\n|\r/g, "\n").replace("\x1a", "");
}
