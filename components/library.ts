/** The library, for a page that composes its own frames with no build step. */
export * from "../mod.ts";
