/** The basin against what was measured, on smaller grids than those of `undular verify`. */
import { islandFigures, monaiFigures } from "../../src/validation/basin.ts";
import { dingemansFigures, HYPERBOLIC_DINGEMANS } from "../../src/validation/flume.ts";
import { testFigures } from "../support/figures.ts";

testFigures("Monai valley: peaks, arrivals and run-up, on every second node", 7, (records) => {
  return monaiFigures(records, 2);
});

for (const name of ["A", "B", "C"]) {
  testFigures(`the conical island, case ${name}: peaks and run-up`, 6, (records) => {
    // Half the island, against a wall on its line of symmetry. The cells are those of `verify`:
    // on this slope each is a step of 1.25 cm, and the least run-up is 2.2.
    return islandFigures(records, name, { x: [-3, 18], y: [7.3, 13.8], cells: [420, 130] });
  });
}

testFigures("Dingemans by hyperbolic: the harmonics are within 3 mm, rms 1.5", 2, (records) => {
  return dingemansFigures(records, HYPERBOLIC_DINGEMANS);
});
