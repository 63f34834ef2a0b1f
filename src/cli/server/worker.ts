/** One run of the server. All the work on a client's case is in this worker, which can be ended. */
import { checkCase } from "../../cases/check.ts";
import { parseCaseText, parseSetting } from "../../cases/document.ts";
import { problem } from "../../cases/problem.ts";
import { withValue } from "../../cases/set.ts";
import { simulation } from "../../cases/simulate.ts";
import { InputError, type Path, type Warn } from "../../core/errors.ts";
import type { Problem } from "../../core/problem.ts";
import { answer, type RemoteRequest } from "../../io/remote.ts";
import { requirePreset } from "../../presets/presets.ts";
import type { ServerJob } from "./job.ts";

/** Refuses a case that names a file. A gauge may be named "file", but its value is a number. */
function refuseFiles(node: unknown, path: Path): void {
  if (path.at(-1) === "file" && typeof node === "string") {
    throw new InputError(
      path,
      "a case that is sent to the server may not name a file. Put its values in the case.",
    );
  }
  if (typeof node !== "object" || node === null) return;
  for (const [key, value] of Object.entries(node)) refuseFiles(value, [...path, key]);
}

function prepare({ preset, text, settings, mostCells }: ServerJob, warn: Warn): Promise<Problem> {
  const given = text === undefined
    ? requirePreset(preset ?? "").case
    : parseCaseText(text, "the case").data;
  const input = settings
    .map((setting) => parseSetting(setting, "set"))
    .reduce((tree, [path, value]) => withValue(tree, path, value), given);
  const checked = checkCase(input);
  refuseFiles(checked, []);
  const cells = [checked.domain.cells].flat().reduce((a, b) => a * b);
  if (cells > mostCells) {
    const problemText = `${cells} cells are more than this server runs. Use ${mostCells} or fewer.`;
    throw new InputError(["domain", "cells"], problemText);
  }
  return problem(input, {
    warn,
    read: () => Promise.reject(new Error("the server reads no files")),
  });
}

self.onmessage = ({ data: { request, port } }: MessageEvent<RemoteRequest<ServerJob>>) => {
  answer(port, (warn) => simulation(() => prepare(request, warn)));
};
