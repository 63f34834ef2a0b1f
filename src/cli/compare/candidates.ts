/** The runs of a comparison: each model and scheme, on each grid. */
import { MODELS } from "../../cases/catalogue.ts";
import { parseSetting } from "../../cases/document.ts";
import type { ProblemOptions } from "../../cases/problem.ts";
import { InputError } from "../../core/errors.ts";
import { cellCounts, type FullCase } from "../../core/frame.ts";
import type { Problem } from "../../core/problem.ts";
import { quoted } from "../../core/text.ts";
import { isTree } from "../../core/tree.ts";
import { loadProblem } from "../../host/case-source.ts";
import type { Arguments } from "../command.ts";

export interface Candidate {
  readonly label: string;
  /** The problems, from the coarsest grid to the finest. */
  readonly problems: readonly Problem[];
}

/** A model or a scheme: its id, or that with options. */
type Choice = string | Record<string, unknown>;

/** The items of an option, which is a YAML list without its brackets, and may be repeated. */
function itemsOf(texts: readonly string[], option: string): unknown[] {
  return texts.flatMap((text) => parseSetting(`list=[${text}]`, option)[1]);
}

function choicesOf(texts: readonly string[] | undefined, option: string): Choice[] | undefined {
  const items = texts && itemsOf(texts, option);
  const isChoice = (item: unknown): item is Choice => {
    return typeof item === "string" || isTree(item) && typeof item.id === "string";
  };
  if (!items || items.length > 0 && items.every(isChoice)) return items as Choice[] | undefined;
  const hint = 'Give ids with commas between, and options as "{id: high-order, order: 6}".';
  throw new InputError(option, `${quoted(texts!.join(","))} is not a list of ids. ${hint}`);
}

function labelOf(choice: Choice): string {
  if (typeof choice === "string") return choice;
  const { id, ...options } = choice;
  const shown = (value: unknown): string => isTree(value) ? `(${labelOf(value)})` : String(value);
  return [id, ...Object.entries(options).map(([key, value]) => `${key}=${shown(value)}`)].join(" ");
}

/** The cells along x: by default a quarter of the case's, a half, and all. */
function ladderOf(texts: readonly string[] | undefined, own: number): number[] {
  const counts = texts
    ? itemsOf(texts, "--cells")
    : [4, 2, 1].map((n) => Math.max(Math.round(own / n), 4));
  if (counts.length > 0 && counts.every((count) => Number.isInteger(count) && Number(count) >= 4)) {
    return [...new Set(counts as number[])].sort((a, b) => a - b);
  }
  const hint = "Give whole numbers from 4 up, as 256,512,1024.";
  throw new InputError("--cells", `${quoted(texts!.join(","))} is not a list of counts. ${hint}`);
}

/**
 * The settings for one grid. Cells keep their shape, and a fixed step shrinks with them. Only the
 * last frame is needed.
 */
function gridSettings(full: FullCase, columns: number): string[] {
  const { time } = full;
  const [own, rows] = cellCounts(full);
  const cells = rows ? [columns, Math.max(Math.round(rows * columns / own), 4)] : columns;
  return [
    `domain.cells=${JSON.stringify(cells)}`,
    `time.every=${time.end}`,
    "time.fieldsEvery=null",
    ...(time.step ? [`time.step=${time.step * own / columns}`] : []),
  ];
}

/**
 * The settings for another model, which keeps the case's gravity and takes its own default scheme.
 */
function modelSettings({ model: { g } }: FullCase, choice?: Choice): string[] {
  if (choice === undefined) return [];
  const model = { g, ...(typeof choice === "string" ? { id: choice } : choice) };
  return [`model=${JSON.stringify(model)}`, "scheme=null"];
}

/**
 * The candidates of a comparison. A scheme that the user did not name is left out, with a note, if
 * it cannot take the case.
 */
export async function candidatesOf(
  { operand, options }: Arguments,
  { warn, ...device }: ProblemOptions,
): Promise<Candidate[]> {
  const changes = options.set ?? [];
  const models = choicesOf(options.models, "--models");
  const named = choicesOf(options.schemes, "--schemes");
  const base = (await loadProblem(operand, changes, { warn })).case;
  const ladder = ladderOf(options.cells, cellCounts(base)[0]);
  const isOpen = !models && !named;
  const schemes = named ?? (models ? [undefined] : MODELS[base.model.id].schemes);

  // --set overrides every key but the model and the scheme.
  const others = changes.filter((change) => {
    return !(models && /^model(\.id)?\s*=/.test(change)) && !/^scheme(\.id)?\s*=/.test(change);
  });
  const candidates = new Map<string, Candidate>();
  for (const model of models ?? [undefined]) {
    for (const scheme of schemes) {
      const label = [model, scheme].flatMap((one) => one ? labelOf(one) : []).join(", ");
      const isOwn = isOpen && scheme === base.scheme.id;
      const choice = scheme && !isOwn ? [`scheme=${JSON.stringify(scheme)}`] : [];
      const settings = isOwn ? changes : [...modelSettings(base, model), ...choice, ...others];
      try {
        const problems = [];
        for (const cells of ladder) {
          const all = [...settings, ...gridSettings(base, cells)];
          problems.push(await loadProblem(operand, all, { ...device, warn() {} }));
        }
        candidates.set(label, { label, problems });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const problemText = error.message.replace(/^--set: /, "");
        if (!isOpen || isOwn) throw new InputError(label, problemText);
        warn?.(`${label} is left out. ${problemText.replace(/ Take one that does: .*/, "")}`);
      }
    }
  }
  return [...candidates.values()];
}
