/** The keys by which a case names a file, and says what the file itself does not. */
import * as z from "zod";
import { formula, keys, oneOf, positive } from "./values.ts";

export const file = z.string().min(1);
const column = z.union([z.string().min(1), z.int().min(1)]);
const pair = z.tuple([z.number(), z.number()]);
const units = z.enum(["m", "dm", "cm", "mm", "km", "ft", "us-ft", "in", "yd", "fathom"]).optional();
const nodata = z.union([z.number(), z.enum(["none"])]).optional();
const coordinates = z.enum(["degrees", "metres"]).optional();

/** The keys of a file that holds a bed or a surface, as a profile or as a grid. */
export const surveyKeys = {
  x: column.optional(),
  y: column.optional(),
  column: column.optional(),
  variable: z.string().min(1).optional(),
  time: z.union([z.number(), z.enum(["first", "last"])]).optional(),
  positive: z.enum(["up", "down"]).optional(),
  units,
  datum: z.number().optional(),
  nodata,
  fill: z.union([z.number(), z.enum(["nearest"])]).optional(),
  coordinates,
  crs: z.union([z.string().min(1), z.int().min(1)]).optional(),
  origin: pair.optional(),
  spacing: z.union([positive, z.tuple([positive, positive])]).optional(),
  crop: keys({ x: pair.optional(), y: pair.optional() }).optional(),
  transect: z.array(pair).min(2).optional(),
};

export const surveySchema = keys({ file, ...surveyKeys });
export type SurveyChoice = z.output<typeof surveySchema>;

/** A value at each place: a number, a formula, a profile of points or a file. */
export function spatialField(...variables: string[]) {
  return z.union([
    formula(...variables),
    keys({ points: z.array(pair).min(1).optional(), file: file.optional(), ...surveyKeys })
      .superRefine(oneOf(["points", "file"])),
  ]);
}

/** The keys of a file that holds a record of the surface. */
export const recordKeys = {
  file,
  column: column.optional(),
  time: column.optional(),
  units,
  nodata,
  start: z.string().optional(),
  dates: z.enum(["day-first", "month-first"]).optional(),
};

/** The keys of a list of gauges. All are text, which tells them from the gauges beside them. */
export const gaugeFileSchema = keys({
  file,
  x: z.string().min(1).optional(),
  y: z.string().min(1).optional(),
  coordinates,
  crs: z.string().min(1).optional(),
});

export const geographic = keys({ lon: z.number(), lat: z.number().min(-90).max(90) });
