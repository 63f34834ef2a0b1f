/** What the gallery shows is all in the fragment of its address, so that a link can share it. */

export interface State {
  /** A page that is not that of one preset. */
  readonly page?: string;
  readonly preset?: string;
  /** The text of the case, if it is no longer the preset's. */
  readonly text?: string;
}

export function stateOf(fragment: string): State {
  const parameters = new URLSearchParams(fragment.replace(/^#/, ""));
  return {
    page: parameters.get("page") ?? undefined,
    preset: parameters.get("preset") ?? undefined,
    text: parameters.get("case") ?? undefined,
  };
}

export function fragmentOf({ preset, text }: State): string {
  return `#${new URLSearchParams({ ...(preset && { preset }), ...(text && { case: text }) })}`;
}

/** The HTML that puts this run in another page. */
export function snippetOf({ preset, text }: State, script: string): string {
  const escaped = text?.trim().replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(
    "'",
    "&#39;",
  );
  const attribute = escaped ? `case='\n${escaped}\n'` : `preset="${preset}"`;
  return `<script type="module" src="${script}"></script>\n` +
    `<undular-simulation ${attribute}></undular-simulation>`;
}
