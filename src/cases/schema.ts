/** The case file. One schema serves YAML, JSON and scripts. Units are SI. */
import * as z from "zod";
import type { Side } from "../core/boundary.ts";
import { type geographic, recordKeys, spatialField } from "../schema/file-keys.ts";
import { formula, keys, oneOf, positive } from "../schema/values.ts";
import { equationSchema, modelSchema, schemeSchema, stateSchemas } from "./catalogue.ts";

/**
 * The bounds on the number of cells. A gauge's cubic needs four. At the upper bounds a flume takes
 * over a gigabyte, and a basin three.
 */
export const CELLS = { fewest: 4, most: 4_000_000, mostInBasin: 9_000_000 };

const pair = z.tuple([z.number(), z.number()]);
export const position = z.union([z.number(), pair]);
/** The direction of a wave. A number is in degrees, anticlockwise from +x. */
const direction = z.union([z.number(), z.enum(["right", "left", "north", "south"])])
  .default("right");
const field = formula("x", "y", "t");
const width = z.number().min(0).optional();

const span = pair.superRefine(([from, to], context) => {
  if (from >= to) context.addIssue(`[${from}, ${to}] has no length. Put the lower end first.`);
});
const cells = z.int().min(CELLS.fewest).max(CELLS.most);
const domain = keys({
  x: span,
  y: span.optional(),
  cells: z.union([cells, z.tuple([cells, cells])]),
});

const initialPart = z.discriminatedUnion("type", [
  keys({
    type: z.literal("formulas").optional(),
    eta: field.optional(),
    h: field.optional(),
    u: field.optional(),
    v: field.optional(),
  }).superRefine(oneOf(["eta", "h"], { optional: true })),
  keys({ type: z.literal("rest") }),
  keys({ type: z.literal("solitary"), amplitude: positive, at: position.optional(), direction }),
  keys({
    type: z.literal("cnoidal"),
    height: positive,
    wavelength: positive.optional(),
    period: positive.optional(),
    m: positive.lt(1).optional(),
    at: position.optional(),
    direction,
  }).superRefine(oneOf(["wavelength", "period", "m"])),
  ...stateSchemas,
]);

const waves = keys({
  type: z.literal("waves"),
  amplitude: z.number().min(0).optional(),
  period: positive.optional(),
  jonswap: keys({
    height: positive,
    period: positive,
    gamma: z.number().min(1).default(3.3),
    seed: z.int32().default(1),
    spread: z.number().min(0).max(60).optional(),
  }).optional(),
  series: keys({ ...recordKeys, level: z.number().optional() }).optional(),
  angle: z.number().gt(-90).lt(90).optional(),
  width,
  ramp: z.number().min(0).optional(),
})
  .superRefine(oneOf(["amplitude", "jonswap", "series"]))
  .superRefine(oneOf(["period", "jonswap", "series"]));

const inflow = keys({
  type: z.literal("inflow"),
  eta: formula("t").optional(),
  h: formula("t").optional(),
  u: formula("t").optional(),
  v: formula("t").optional(),
  discharge: formula("t").optional(),
  pressure: formula("t").optional(),
}).superRefine(oneOf(["eta", "h"], { optional: true }));

const boundary = z.discriminatedUnion("type", [
  keys({ type: z.literal("wall") }),
  keys({ type: z.literal("periodic") }),
  keys({ type: z.literal("open") }),
  keys({ type: z.literal("absorb"), width }),
  waves,
  inflow,
]);
const end = boundary.prefault({ type: "wall" });
const gauges = z.record(z.string(), position).default({});
const gaugeOrder = z.array(z.string()).optional();

const time = keys({
  end: positive,
  every: positive.optional(),
  fieldsEvery: positive.optional(),
  step: positive.optional(),
  cfl: positive.optional(),
}).superRefine(oneOf(["step", "cfl"], { optional: true }));

/**
 * The schema of a case over a bed. The shorthands must have been expanded, and the scheme named.
 */
export const caseSchema = keys({
  model: modelSchema,
  scheme: schemeSchema,
  domain: keys({ ...domain.shape, radial: z.boolean().optional() }),
  bed: spatialField("x", "y", "t"),
  initial: z.union([initialPart, z.array(initialPart)]).prefault({ type: "rest" }),
  boundaries: keys({
    left: end,
    right: end,
    south: boundary.optional(),
    north: boundary.optional(),
  }).prefault({}),
  time,
  gauges,
  gaugeOrder,
});

const named = z.looseObject({ id: z.string().optional() });
const typed = z.looseObject({ type: z.string().optional() });
const edge = typed.optional();

/**
 * The schema of a case with no bed. The model itself checks its schemes and its initial conditions.
 */
export const equationCaseSchema = keys({
  model: equationSchema,
  scheme: named.default({}),
  domain,
  initial: z.union([typed, z.array(typed)]).default({ type: "rest" }),
  boundaries: keys({ left: edge, right: edge, south: edge, north: edge }).default({}),
  time,
  gauges,
  gaugeOrder,
});

export type EquationCase = z.output<typeof equationCaseSchema>;

/** A case that has passed the schema, with the defaults that need no grid. */
export type CheckedCase = z.output<typeof caseSchema>;
export type InitialPart = z.output<typeof initialPart>;
export type BoundaryChoice = z.output<typeof boundary>;
export type WavesChoice = z.output<typeof waves>;
export type InflowChoice = z.output<typeof inflow>;

/** @internal */
type Expanded = z.input<typeof caseSchema>;
/** @internal */
type Bedless = z.input<typeof equationCaseSchema>;

/** An object, or the id or type alone that stands for it. */
type Short<T> = T | (T extends { id?: infer Id } ? Id : never);
type ShortKeys<T> = { [Key in keyof T]?: Short<T[Key]> };
type ShortBoundary = z.input<typeof boundary> | "wall" | "periodic" | "absorb" | "inflow" | "open";
type Edge = ShortBoundary | "zero" | "mirror" | "exact" | "held" | z.input<typeof typed>;
type Scheme = z.input<typeof schemeSchema>;
/** Any text. Unlike `string`, it leaves the known words beside it for an editor to offer. */
type Word = string & Record<never, never>;

/** @internal The forms that the schema takes, shorthands included. */
interface Written {
  model: Short<Expanded["model"] | Bedless["model"]> | Word;
  scheme: Scheme["id"] | Word | ShortKeys<Scheme> | Bedless["scheme"];
  boundaries: Edge & string | { left?: Edge; right?: Edge; south?: Edge; north?: Edge };
  gauge: z.input<typeof position> | z.input<typeof geographic> | string;
}

/** A case, as a script writes it and as a file holds it. `docs/case-keys.md` has every key. */
export interface Case {
  /** The equations: an id, or an id with parameters. */
  model: Written["model"];
  /** The numerical method: an id, or an id with options. By default it is the model's first. */
  scheme?: Written["scheme"];
  /** The extent and the cells. Only a bed from a file can stand in for them. */
  domain?: Partial<Expanded["domain"]>;
  /** The bathymetry, as elevation with still water at 0: a number, a formula, points or a file. */
  bed?: Expanded["bed"];
  /** The initial condition: by default, rest. */
  initial?: Expanded["initial"] | Bedless["initial"] | "rest";
  /** The boundary condition at each side, or one word for all. */
  boundaries?: Written["boundaries"];
  /** When the run ends, and how often it gives a frame. */
  time: Expanded["time"];
  /** The places at which each frame reads the surface, by name. */
  gauges?: Record<string, Written["gauge"]>;
  /** The order of the gauges in tables, for names that are whole numbers, which come first else. */
  gaugeOrder?: readonly string[];
}

/** @internal The forms that a case over a bed takes, with no word that the catalogue lacks. */
interface Strict {
  model: Short<Expanded["model"]>;
  scheme: Scheme["id"] | ShortKeys<Scheme>;
  boundaries: ShortBoundary & string | Partial<Record<Side, ShortBoundary>>;
}

/**
 * A case of water over a bed. `Case` also takes the models with no bed and your own, and so lets a
 * misspelt id or key pass. With this type, the compiler reports them.
 */
export interface WaterCase extends Case {
  /** The equations: an id, or an id with parameters. */
  model: Strict["model"];
  /** The numerical method: an id, or an id with options. By default it is the model's first. */
  scheme?: Strict["scheme"];
  /** The bathymetry, as elevation with still water at 0: a number, a formula, points or a file. */
  bed: Expanded["bed"];
  /** The initial condition: by default, rest. */
  initial?: Expanded["initial"] | "rest";
  /** The boundary condition at each side, or one word for all. */
  boundaries?: Strict["boundaries"];
}

/** @internal A case that names its own grid. */
export interface GriddedCase extends Case {
  domain: Expanded["domain"];
  gauges?: Expanded["gauges"];
}
