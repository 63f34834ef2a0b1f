/**
 * Fetches a file that a case names. `path` is absolute, so that a rerun finds the file from
 * anywhere.
 */
export type FileReader = (file: string) => Promise<{ path: string; bytes: Uint8Array }>;
