/** A comparison as text: a table that is also Markdown, and CSV. */
import { cellCounts } from "../../core/frame.ts";
import { csvLine } from "../../io/csv.ts";
import type { ComparisonRow } from "./measure.ts";

export function gridSizeOf({ problem }: ComparisonRow): string {
  return cellCounts(problem.case).join("×");
}

function invariantsOf(rows: readonly ComparisonRow[]): string[] {
  return [...new Set(rows.flatMap(({ drifts }) => Object.keys(drifts)))];
}

/** The heading, and then each row, as a reader sees them. */
export function shownRows(rows: readonly ComparisonRow[]): string[][] {
  const invariants = invariantsOf(rows);
  const heading = ["run", "cells", "steps", "error", "order"];
  return [
    [...heading, ...invariants.map((name) => `${name} drift`), "seconds"],
    ...rows.map((row) => [
      row.label,
      gridSizeOf(row),
      String(row.frame?.step ?? ""),
      row.error?.toExponential(2) ?? (row.failure ? "failed" : "reference"),
      row.order?.toFixed(2) ?? "",
      ...invariants.map((name) => row.drifts[name]?.toExponential(1) ?? ""),
      row.seconds?.toFixed(3) ?? "",
    ]),
  ];
}

/** What the errors are measured against, and why any run failed. */
export function notesOf(rows: readonly ComparisonRow[]): string[] {
  const references = new Set(rows.flatMap(({ reference, frame }) => frame && reference || []));
  const against = [...references].join("; or ");
  const failures = rows.filter(({ failure }) => failure);
  return [
    ...(against ? [`The error is the relative L1 distance of the last wave from ${against}.`] : []),
    ...failures.map((row) => `${row.label}, ${gridSizeOf(row)} cells: ${row.failure}`),
  ];
}

export function tableOf(rows: readonly ComparisonRow[]): string {
  const cells = shownRows(rows).map((row) => row.map((cell) => cell.replace(/[|<\\]/g, "\\$&")));
  const widths = cells[0].map((_, n) => Math.max(...cells.map((row) => row[n].length)));
  const rule = widths.map((width, n) => n === 0 ? "-".repeat(width) : ":".padStart(width, "-"));
  const lines = cells.toSpliced(1, 0, rule).map((row) => {
    const padded = row.map((cell, n) =>
      n === 0 ? cell.padEnd(widths[n]) : cell.padStart(widths[n])
    );
    return `| ${padded.join(" | ")} |`;
  });
  return `${[...lines, "", ...notesOf(rows)].join("\n")}\n`;
}

/** The comparison as CSV, with all the digits of every number. */
export function csvOf(rows: readonly ComparisonRow[]): string {
  const invariants = invariantsOf(rows);
  const records = rows.map(({ label, problem, frame, drifts, ...row }) => ({
    run: label,
    model: problem.case.model.id,
    scheme: problem.case.scheme.id,
    cells: cellCounts(problem.case).reduce((a, b) => a * b),
    dx: problem.grid.dx,
    steps: frame?.step,
    error: row.error,
    order: row.order,
    ...Object.fromEntries(invariants.map((name) => [`${name}Drift`, drifts[name]])),
    seconds: row.seconds,
    reference: row.reference,
    failure: row.failure,
  }));
  return [Object.keys(records[0]), ...records.map(Object.values)].map(csvLine).join("");
}
