/** Tests that need what a bare machine lacks. Each skips with its reason where that is absent. */
import { delimiter, join } from "node:path";

export const dataFolder = Deno.env.get("UNDULAR_DATA");

export function testIf(isThere, reason) {
  return (name, fn) => {
    Deno.test({ name: isThere ? name : `${name} (skipped: ${reason})`, ignore: !isThere, fn });
  };
}

export function onPath(name) {
  return (Deno.env.get("PATH") ?? "").split(delimiter).map((folder) => join(folder, name)).find(
    (path) => {
      try {
        return Deno.statSync(path).isFile;
      } catch {
        return false;
      }
    },
  );
}

function isFolder(path) {
  try {
    return Deno.statSync(path).isDirectory;
  } catch {
    return false;
  }
}

export const testWithData = testIf(
  isFolder(dataFolder),
  "UNDULAR_DATA names no folder of laboratory records",
);

/** The reason to skip a long test, if there is one. */
export const tooLong = Deno.env.get("UNDULAR_LONG")
  ? undefined
  : "it is long, and UNDULAR_LONG is not set";
export const longTest = testIf(!tooLong, tooLong);

/** Tests on a graphics device, which are long. Loading a driver takes time, so each file asks itself. */
export async function withAdapter() {
  if (tooLong) return longTest;
  return testIf(await navigator.gpu?.requestAdapter(), "there is no WebGPU adapter");
}

/** The rows of numbers in a laboratory record. */
export function record(file) {
  return Deno.readTextFileSync(`${dataFolder}/${file}`).split("\n")
    .map((line) => line.trim().split(/[\s,]+/).map(parseFloat))
    .filter((row) => row.every(Number.isFinite));
}
