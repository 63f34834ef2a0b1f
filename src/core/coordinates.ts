/** Coordinate systems, which tie the x and y of a file or a run to the earth. */

export type Point = [number, number];

/** The attributes of a grid mapping, as the CF conventions name them. `crs_wkt` is always there. */
export type GridMapping = Readonly<Record<string, string | number | readonly number[]>>;

/** @internal Its points are in metres, or in degrees if it is geographic, whatever its own unit. */
export interface CoordinateSystem {
  /** What a summary calls it. */
  readonly name: string;
  /** An EPSG code, a PROJ string or WKT, from which it can be made again. */
  readonly definition: string;
  readonly isGeographic: boolean;
  /** The size of its own unit, in metres or degrees. */
  readonly unit: number;
  /** Whether its datum cannot be related to WGS 84 to within a few metres. */
  readonly isDatumRough?: boolean;
  /** For a flat map, the longitude and latitude of x = y = 0, and their system. */
  readonly origin?: Point;
  readonly base?: CoordinateSystem;
  /** To and from the longitude and latitude of WGS 84. */
  toDegrees(point: readonly number[]): Point;
  fromDegrees(point: readonly number[]): Point;
  /** Its description for an output whose x and y are in units of so many of its metres. */
  gridMapping(unit: number): GridMapping;
}

/** @internal What the numbers in a file's x and y are. */
export interface Placement {
  readonly coordinates: "degrees" | "metres";
  /** The metres or degrees in each of their units. */
  readonly unit: number;
  /** There is none for a tank, or for a grid whose projection is not stated. */
  readonly system?: CoordinateSystem;
  /** Whether the file does not state it, and has no system. */
  readonly isInferred?: boolean;
}

/** @internal How a bed from a file lies. The other files of its case are placed by it. */
export interface BedReference {
  readonly placement: Placement;
  /** The system of the run's own x and y. */
  readonly map?: CoordinateSystem;
  /** Converts a point from the numbers of the bed's file to the run's x and y. */
  local(point: readonly number[]): Point;
}
