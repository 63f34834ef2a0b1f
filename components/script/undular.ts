/** The entry of undular.js, which runs from its folder, from a bundler's output or from a blob. */
import "../undular.ts";
import { scriptFolder } from "./folder.ts";

// The large libraries load through this, so that a bundler's output holds only their packed text.
globalThis.importUndularFile ??= async (name) => {
  const folder = scriptFolder();
  const fromText = async (): Promise<unknown> => (await import("./packed.ts")).importPacked(name);
  return await (folder ? import(folder + name).catch(fromText) : fromText());
};

/** @internal */
export async function openSavedPage(data: Element): Promise<void> {
  await (await import("./saved-page.ts")).open(data);
}
