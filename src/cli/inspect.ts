/** `undular inspect`: says what a data file holds, and how it would be read. */
import { InputError, messageOf } from "../core/errors.ts";
import { print, printable, userFolder } from "../host/terminal.ts";
import { decode } from "../io/decode.ts";
import { describeFile } from "../io/describe-file.ts";
import { filesIn } from "../io/files.ts";
import type { Command } from "./command.ts";

export const inspect: Command = {
  name: "inspect",
  about: "Say what a grid or a table holds, as a case would read it.",
  operand: { name: "file", example: "survey.nc" },
  options: {
    json: { about: "Print JSON." },
    variable: { value: "NAME", about: "The grid to look at, of several in a NetCDF file." },
    dates: { value: "ORDER", about: "day-first or month-first, for a table's dates." },
  },
  async action({ operand, options }) {
    const { bytes } = await filesIn(userFolder())(operand).catch((error) => {
      throw new InputError(operand, `cannot read this file: ${messageOf(error)}. Check the path.`);
    });
    if (/^(model|base):/m.test(decode(bytes.subarray(0, 4096)))) {
      throw new InputError(
        operand,
        "this is a case or a sweep. Name the grid or the table itself.",
      );
    }
    const dates = options.dates?.at(-1);
    if (dates !== undefined && dates !== "day-first" && dates !== "month-first") {
      throw new InputError("--dates", "choose from: day-first, month-first.");
    }
    const { facts, text } = await describeFile(bytes, operand, {
      variable: options.variable?.at(-1),
      dates,
    });
    await print(options.json ? `${JSON.stringify(facts)}\n` : printable(text));
  },
};
