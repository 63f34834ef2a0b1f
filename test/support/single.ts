/**
 * A backend that rounds every operation to single precision, as a graphics device does. On a
 * software adapter `gpu` itself is too slow for runs of thousands of steps.
 */
import { lastValueFrom } from "rxjs";
import { problem } from "undular";
import { paddedLength } from "../../src/core/backend.ts";
import { fitted } from "../../src/kernels/fit.ts";
import { isCondition } from "../../src/kernels/graph.ts";
import { combine, HostMemory, NEUTRAL } from "../../src/kernels/host-memory.ts";
import { pipe, quiet } from "./runs.ts";

function formula(name, [a, b, c]) {
  if (name === "?:") return `${a} ? ${b} : ${c}`;
  if (name === "negate" || name === "!") return `${name === "!" ? "!" : "-"}${a}`;
  return /^\w/.test(name) ? `Math.${name}(${a}, ${b})` : `${a} ${name} ${b}`;
}

class SingleMemory extends HostMemory {
  constructor(layout) {
    super(layout, () => new Float32Array(paddedLength(layout)));
  }

  pass(kernel, numbers, options, reduction = "sum") {
    const { graph, region, field } = fitted(kernel, numbers, options, this.layout);
    const { first, length, rows, row } = this.sweep(region);
    const nodes = graph.inDependencyOrder();
    const use = (one) =>
      typeof one === "number" ? `(${Math.fround(one)})` : `v${nodes.indexOf(one)}`;
    const valueOf = (node) => {
      if (node.kind === "load") return `f_${field(node.name)}[i + ${node.dx + node.dy * row}]`;
      if (node.kind === "number") return `Math.fround(numbers.${node.name})`;
      const text = formula(node.name, node.operands.map(use));
      return isCondition(node) ? text : `Math.fround(${text})`;
    };
    const define = (node) => `const ${use(node)} = ${valueOf(node)};`;
    const { names } = this.layout;
    const text = `
      let total = ${NEUTRAL[reduction]};
      ${nodes.filter(({ kind }) => kind === "number").map(define).join("")}
      for (let y = 0; y < ${rows}; y++) {
        for (let i = ${first} + y * ${row}, end = i + ${length}; i < end; i++) {
          ${nodes.filter(({ kind }) => kind !== "number").map(define).join("")}
          ${[...graph.outputs].map(([name, one]) => `f_${field(name)}[i] = ${use(one)};`).join("")}
          total = combine("${reduction}", total, ${use(graph.result ?? 0)});
        }
      }
      return total;`;
    const run = new Function("numbers", "combine", ...names.map((name) => `f_${name}`), text);
    const fields = names.map((name) => this.padded(name));
    return () => run(numbers, combine, ...fields);
  }
}

const device = { backend: "plain", allocate: (layout) => new SingleMemory(layout) };

export async function lastInSingle(input) {
  const devices = [() => Promise.resolve(device)];
  return await lastValueFrom(pipe({ ...await problem(input, quiet), devices }));
}
