/** An initial condition from a file: a table of fields along x, or a grid of the surface. */
import type { Fields } from "../../core/backend.ts";
import { InputError, type Path } from "../../core/errors.ts";
import type { BuildContext, Built } from "../../schema/context.ts";
import type { SurveyChoice } from "../../schema/file-keys.ts";
import { elevationsFromFile, elevationsFromProfile } from "./elevations.ts";
import { openFile } from "./open.ts";
import { contentOf } from "./survey-file.ts";
import { readState } from "./tables.ts";

type Choice = SurveyChoice & { type: "file" };

export async function initialFromFile(
  choice: Choice,
  path: Path,
  context: BuildContext,
): Promise<Built<Fields, Choice>> {
  const { type, ...survey } = choice;
  const isTable = async (): Promise<boolean> => {
    const data = await openFile(choice.file, path, context.read);
    const { format } = await contentOf(data, survey, path, context.grid.y ? undefined : 1);
    return format === "table";
  };
  if (Object.keys(survey).length > 1 || !await isTable()) {
    const { value: eta, choice: filled } = await elevationsFromFile(survey, path, context);
    return { value: { eta }, choice: { type, ...filled } };
  }
  const [profiles, file] = await readState(
    choice.file,
    ["eta", "u", "h", ...context.grid.y ? ["v"] : []],
    path,
    context,
  );
  const { h, ...fields } = Object.fromEntries(
    Object.entries(profiles).map((
      [name, points],
    ) => [name, elevationsFromProfile(points, path, context)]),
  );
  if (h?.some((depth) => depth < 0)) {
    throw new InputError(
      choice.file,
      "its h is a depth, and falls below 0. Head the column eta, if it is the surface.",
    );
  }
  if (h) fields.eta ??= h.map((depth, j) => depth + context.bed[j]);
  return { value: fields, choice: { type, file } };
}
