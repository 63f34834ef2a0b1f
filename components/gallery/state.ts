/** What the gallery shows is all in the fragment of its address, so that a link can share it. */
import type { TemplateResult } from "lit";
import { parseSetting } from "../../src/cases/document.ts";
import type { Sign } from "../../src/io/signs.ts";
import type { Brought, FileLink } from "./brought.ts";
import { type Edits, settingOf } from "./edits.ts";

export interface State {
  /** A page that is not that of one experiment. */
  readonly page?: string;
  readonly preset?: string;
  readonly files: readonly FileLink[];
  /** How the reader has said that a dropped bed is to be read. */
  readonly positive?: Sign;
  readonly edits: Edits;
}

/** The experiment that a state stands for, before the reader's edits. */
export interface Opened {
  readonly heading: string;
  readonly about?: string;
  readonly source?: string;
  readonly preset?: string;
  readonly text: string;
  /** The files that its case may read, if it is not to look for them beside the gallery. */
  readonly files?: readonly Brought[];
  readonly preview?: TemplateResult;
}

export function parametersOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.replace(/^#/, ""));
}

/** It throws if a change in the address cannot be parsed. */
export function stateOf(fragment: string): State {
  const parameters = parametersOf(fragment);
  const contents = parameters.getAll("content");
  return {
    page: parameters.get("page") ?? undefined,
    preset: parameters.get("preset") ?? undefined,
    files: parameters.getAll("file").map((name, n) => ({ name, content: contents[n] ?? "" })),
    positive: (["up", "down"] as const).find((sign) => sign === parameters.get("positive")),
    edits: {
      text: parameters.get("case") ?? undefined,
      changes: parameters.getAll("set").map((setting) => parseSetting(setting, "set")),
    },
  };
}

export function fragmentOf({ preset, files = [], positive, edits }: Partial<State>): string {
  // The contents come last, so that a link that is cut short still names its files.
  const pairs = [
    ["preset", preset],
    ...files.map(({ name }) => ["file", name]),
    ["positive", positive],
    ["case", edits?.text],
    ...(edits?.changes ?? []).map((change) => ["set", settingOf(change)]),
    ...files.map(({ content }) => ["content", content]),
  ];
  return `#${new URLSearchParams(pairs.filter((pair): pair is string[] => !!pair[1]))}`;
}
