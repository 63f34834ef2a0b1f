export function report(what, figure, target = "") {
  console.log(`  ${what.padEnd(52)}${figure.padStart(12)}   ${target}`);
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
