/** Fetches a file that a case names. `path` names it again from anywhere, for a rerun. */
export type FileReader = (file: string) => Promise<{ path: string; bytes: Uint8Array }>;
