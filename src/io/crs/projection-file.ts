/** The .prj file that stands beside a grid or a table in text. */
import { InputError } from "../../core/errors.ts";
import { decode } from "../decode.ts";
import type { DataFile } from "../data-file.ts";
import { lengthOfSize, unitsIn } from "../units.ts";
import type { Coordinates } from "./placement.ts";
import { isWkt, type Vertical, verticalIn } from "./wkt.ts";

/** ArcInfo's old form has a keyword and a value on each line. */
function fromArcInfo(text: string, file: string): Coordinates & Vertical {
  const valueOf = (key: string): string => {
    return text.match(new RegExp(`^\\s*${key}[ \\t]+(.*\\S)`, "im"))?.[1].toUpperCase() ?? "";
  };
  // Its feet are the survey's.
  const unitOf = (key: string): Vertical["unit"] => {
    return valueOf(key) === "FEET" ? lengthOfSize(1200 / 3937) : unitsIn(valueOf(key))[0];
  };
  const [projection, zone] = [valueOf("Projection"), Number(valueOf("Zone"))];
  const datum = valueOf("Datum").match(/^(WGS84|NAD83|NAD27)/)?.[1];
  const south = zone < 0 || Number(valueOf("Yshift")) === 1e7 ? " +south" : "";
  const known = projection === "GEOGRAPHIC"
    ? "longlat"
    : projection === "UTM" && `utm +zone=${Math.abs(zone)}${south}`;
  if (!projection) {
    throw new InputError(
      `the .prj of ${file}`,
      "it is not WKT. Save it again, or give the key crs.",
    );
  }
  return {
    crs: known && datum
      ? `+proj=${known} +datum=${datum}`
      : `${projection} ${valueOf("Datum")}`.trim(),
    lineUnit: unitOf("Units"),
    unit: unitOf("Zunits"),
  };
}

/** What the .prj beside a file states. With no such file, that is nothing. */
export async function projectionBeside(data: DataFile): Promise<Coordinates & Vertical> {
  const stem = data.name.replace(/\.\w+$/, "");
  const found = await data.beside(`${stem}.${/\.[A-Z]+$/.test(data.name) ? "PRJ" : "prj"}`);
  const text = found ? decode(found.subarray(0, 1e5)).trim() : "";
  // A web server may answer any address with its front page.
  if (text === "" || text.startsWith("<")) return {};
  if (isWkt(text)) return { crs: text, ...verticalIn(text) };
  return /^(\+|EPSG:)/i.test(text) ? { crs: text } : fromArcInfo(text, data.name);
}
