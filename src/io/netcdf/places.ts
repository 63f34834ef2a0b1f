/** Where the variables lie in a NetCDF file that a resumed run goes on writing. */
import { NetCDFReader } from "netcdfjs";

/** The offset of a variable, at an index of its first dimension, if the file has the variable. */
export type Places = (name: string, index?: number) => number | undefined;

/**
 * The file may be from an earlier release, with other diagnostics or attributes. So its own header
 * decides, and not the header that this release would write.
 */
export function placesIn(header: Uint8Array): Places {
  const { dimensions, recordDimension, variables } = new NetCDFReader(header);
  return (name, index = 0) => {
    const variable = variables.find((one) => one.name === name);
    if (!variable) return undefined;
    const slab = variable.dimensions.slice(1).reduce((size, id) => size * dimensions[id].size, 8);
    return variable.offset + index * (variable.record ? recordDimension.recordStep! : slab);
  };
}
