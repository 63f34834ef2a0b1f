/** The fields that source terms read, such as a coefficient that varies in space. */
import { type Fields, regionOf } from "../../core/backend.ts";
import type { Scheme } from "../../core/scheme.ts";
import { ghostsOf } from "../boundaries/ghost-cells.ts";

/** The scheme with these fields in its memory too. */
export function withInputs(scheme: Scheme, inputs: Fields): Scheme {
  const names = Object.keys(inputs);
  if (names.length === 0) return scheme;
  return {
    ...scheme,
    needs(pieces) {
      const needs = scheme.needs(pieces);
      return { ...needs, scratch: [...needs.scratch ?? [], ...names] };
    },
    assemble(workspace) {
      for (const name of names) {
        workspace.memory.write(name, inputs[name], regionOf(workspace.memory.layout));
        ghostsOf(workspace, name)();
      }
      return scheme.assemble(workspace);
    },
  };
}
