/**
 * The files that a saved page holds, by the addresses that they would have. `null` marks one that
 * was looked for and is absent, such as a .prj.
 */
export const carried = new Map<string, Blob | null>();
