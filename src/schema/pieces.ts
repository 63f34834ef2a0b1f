/** The pieces of a finite-volume scheme that a case can name. */
import * as z from "zod";
import type { Piece } from "../core/scheme.ts";
import { centralUpwind, hll, hllc, rusanov } from "../numerics/fluxes.ts";
import { euler, sspRk2, sspRk3 } from "../numerics/integrators.ts";
import * as edges from "../numerics/reconstructions.ts";
import { keys } from "./values.ts";

const theta = z.number().min(1).max(2).default(1.2)
  .describe("the limiter, from 1, which damps most, to 2");

export const INTEGRATORS = ["ssp-rk2", "ssp-rk3", "euler"] as const;

const RECONSTRUCTIONS = {
  "constant": edges.constant,
  "centred": edges.centred,
  "mc": edges.mc,
  "van-leer": edges.vanLeer,
  "parabolic": edges.parabolic,
  "koren": edges.koren,
  "weno3": edges.weno3,
  "weno5": edges.weno5,
};
const FLUXES = { "central-upwind": centralUpwind, hll, hllc, rusanov };

function idOf<Id extends string>(table: Record<Id, unknown>): z.ZodEnum<{ [One in Id]: One }> {
  return z.enum(Object.keys(table) as Id[]);
}

export const reconstruction = z.discriminatedUnion("id", [
  keys({ id: z.literal("hybrid"), theta }),
  keys({ id: z.literal("minmod"), theta }),
  keys({ id: idOf(RECONSTRUCTIONS) }),
]);
export const flux = keys({ id: idOf(FLUXES) });
export const integrator = keys({ id: z.enum(INTEGRATORS) });

/** The ids that the key `reconstruction` takes. */
export const RECONSTRUCTION_IDS = ["hybrid", "minmod", ...Object.keys(RECONSTRUCTIONS)];

type Id<Schema extends z.ZodType> = z.input<Schema> extends { id: infer Name } ? Name : never;

interface PieceKeys {
  reconstruction: z.ZodPrefault<typeof reconstruction>;
  flux: z.ZodPrefault<typeof flux>;
  integrator: z.ZodPrefault<typeof integrator>;
}

/** The keys that name a scheme's pieces, each with its default. */
export function pieceKeys(
  edges: Id<typeof reconstruction>,
  faces: Id<typeof flux>,
  stages: Id<typeof integrator>,
): PieceKeys {
  return {
    reconstruction: reconstruction.prefault({ id: edges }),
    flux: flux.prefault({ id: faces }),
    integrator: integrator.prefault({ id: stages }),
  };
}

interface Choice {
  readonly reconstruction?: z.output<typeof reconstruction>;
  readonly flux?: z.output<typeof flux>;
  readonly integrator?: z.output<typeof integrator>;
}

/** A scheme with the pieces that a case names in place of its own. */
export function withPieces<Whole extends { readonly pieces: object }>(
  scheme: Whole,
  { reconstruction, flux, integrator }: Choice,
): Whole {
  const pieces: Record<string, Piece> = { ...scheme.pieces };
  if (reconstruction) {
    pieces.reconstruction = "theta" in reconstruction
      ? { hybrid: edges.hybrid, minmod: edges.minmod }[reconstruction.id](reconstruction)
      : RECONSTRUCTIONS[reconstruction.id]();
  }
  if (flux) pieces.flux = FLUXES[flux.id]();
  if (integrator) {
    pieces.integrator = { "ssp-rk2": sspRk2, "ssp-rk3": sspRk3, euler }[integrator.id]();
  }
  return { ...scheme, pieces };
}
