/** What the CF conventions call the quantities of a run over a bed, and their units. */
import type { Setup } from "../../core/frame.ts";
import type { Attributes } from "./encode.ts";

type Entry = readonly [long: string, units: string, standard?: string];

const QUANTITIES: Readonly<Record<string, Entry>> = {
  x: ["x", "m", "projection_x_coordinate"],
  y: ["y", "m", "projection_y_coordinate"],
  lon: ["longitude", "degrees_east", "longitude"],
  lat: ["latitude", "degrees_north", "latitude"],
  time: ["time since the start of the run", "s"],
  bed: ["elevation of the bed above still water", "m"],
  eta: [
    "elevation of the surface above still water",
    "m",
    "water_surface_height_above_reference_datum",
  ],
  h: ["depth of the water", "m", "sea_floor_depth_below_sea_surface"],
  u: ["depth-averaged velocity along x", "m s-1", "barotropic_sea_water_x_velocity"],
  v: ["depth-averaged velocity along y", "m s-1", "barotropic_sea_water_y_velocity"],
  highest: ["highest surface", "m"],
  fastest: ["greatest speed", "m s-1"],
  arrival: ["time of arrival", "s"],
  etaMin: ["lowest wet surface", "m"],
  etaMax: ["highest wet surface", "m"],
  speedMax: ["greatest speed", "m s-1"],
  runup: ["highest shoreline so far", "m"],
  strain: ["greatest strain so far", "1"],
};

/**
 * The units of the integrals: the power of the metre in 1D, where they are per unit of width, and
 * the rest of the unit.
 */
const INTEGRALS: Readonly<Record<string, readonly [long: string, power: number, rest: string]>> = {
  mass: ["volume of the water", 2, ""],
  momentum: ["momentum along x, over density", 3, " s-1"],
  momentumY: ["momentum along y, over density", 3, " s-1"],
  energy: ["energy, over density", 4, " s-2"],
  breaking: ["extent of breaking", 1, ""],
};

/** The attributes of a variable. The models with no bed have no units. */
export function described(name: string, { bed, grid }: Setup): Attributes {
  if (!bed) return { long_name: name, units: "1" };
  if (name in INTEGRALS) {
    const [long, power, rest] = INTEGRALS[name];
    const total = power + (grid.y ? 1 : 0);
    return { long_name: long, units: `m${total > 1 ? total : ""}${rest}` };
  }
  const [long = name, units, standard] = QUANTITIES[name] ?? [];
  return { long_name: long, units, standard_name: standard };
}
