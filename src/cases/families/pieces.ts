/** The pieces of a finite-volume scheme that a case can name. */
import * as z from "zod";
import type { Piece } from "../../core/scheme.ts";
import { centralUpwind, rusanov } from "../../numerics/fluxes.ts";
import { euler, sspRk2, sspRk3 } from "../../numerics/integrators.ts";
import { constant, hybrid, minmod } from "../../numerics/reconstructions.ts";
import { keys } from "../values.ts";

const theta = z.number().min(1).max(2).default(1.2);

export const INTEGRATORS = ["ssp-rk2", "ssp-rk3", "euler"] as const;

export const reconstruction = z.discriminatedUnion("id", [
  keys({ id: z.literal("hybrid"), theta }),
  keys({ id: z.literal("minmod"), theta }),
  keys({ id: z.literal("constant") }),
]);
export const flux = keys({ id: z.enum(["central-upwind", "rusanov"]) });
export const integrator = keys({ id: z.enum(INTEGRATORS) });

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
    const { id, ...options } = reconstruction;
    pieces.reconstruction = { hybrid, minmod, constant }[id](options);
  }
  if (flux) pieces.flux = { "central-upwind": centralUpwind, rusanov }[flux.id]();
  if (integrator) {
    pieces.integrator = { "ssp-rk2": sspRk2, "ssp-rk3": sspRk3, euler }[integrator.id]();
  }
  return { ...scheme, pieces };
}
