/** `undular inspect`: says what a data file holds, and how it would be read. */
import * as z from "zod";
import { checked } from "../cases/check.ts";
import { withValue } from "../cases/set.ts";
import { InputError, messageOf } from "../core/errors.ts";
import { changeOf } from "../host/case-source.ts";
import { print, printable, userFolder } from "../host/terminal.ts";
import { dataFileOf } from "../io/data-file.ts";
import { decode } from "../io/decode.ts";
import { describeFile, type InspectKeys } from "../io/describe/file.ts";
import { filesIn } from "../io/files.ts";
import { recordKeys, surveyKeys } from "../schema/file-keys.ts";
import { keys } from "../schema/values.ts";
import type { Arguments, Command } from "./command.ts";

const KEYS = keys({
  ...surveyKeys,
  ...recordKeys,
  time: z.union([z.number(), z.string()]).optional(),
})
  .omit({ file: true, fill: true, origin: true, spacing: true, transect: true, datum: true });

async function keysOf({ variable, dates, set = [] }: Arguments["options"]): Promise<InspectKeys> {
  const order = dates?.at(-1);
  if (order !== undefined && order !== "day-first" && order !== "month-first") {
    throw new InputError("--dates", "choose from: day-first, month-first.");
  }
  const changes = await Promise.all(set.map(changeOf));
  const given: unknown = { variable: variable?.at(-1), dates: order };
  const tree = changes.reduce((tree, [path, value]) => withValue(tree, path, value), given);
  return checked(KEYS, tree, ["--set"]);
}

export const inspect: Command = {
  name: "inspect",
  about: "Say what a grid or a table holds, as a case would read it.",
  operand: { name: "file", example: "survey.nc" },
  options: {
    json: { about: "Print JSON." },
    variable: { value: "NAME", about: "The grid to look at, of several in a NetCDF file." },
    dates: { value: "ORDER", about: "day-first or month-first, for a table's dates." },
    set: {
      value: "KEY=VALUE",
      about: "A key of a bed or a series, as in nodata=-9999.\nMay be repeated.",
    },
  },
  async action({ operand, options }) {
    const read = filesIn(userFolder());
    const found = await read(operand).catch((error) => {
      throw new InputError(operand, `cannot read this file: ${messageOf(error)}. Check the path.`);
    });
    const data = dataFileOf(operand, found, read);
    if (/^(model|base):/m.test(decode(data.source.subarray(0, 4096)))) {
      throw new InputError(
        operand,
        "this is a case or a sweep. Name the grid or the table itself.",
      );
    }
    const { facts, text } = await describeFile(data, await keysOf(options));
    await print(options.json ? `${JSON.stringify(facts)}\n` : printable(text));
  },
};
