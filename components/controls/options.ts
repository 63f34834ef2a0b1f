import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { reasonIn } from "./trials.ts";

/** The options of a menu of ids. Those that are refused come last, disabled, under their reasons. */
export function optionsOf(
  ids: readonly string[],
  chosen: string,
  refusalOf: (id: string) => string | undefined,
): TemplateResult[] {
  const groups = Map.groupBy(ids, (id) => {
    return reasonIn(refusalOf(id) ?? "").replace(`the scheme ${id} `, "");
  });
  const option = (id: string): TemplateResult =>
    html`
      <option value=${id} title=${refusalOf(id) ?? ""} ?disabled=${!!refusalOf(id)}
        .selected=${live(id === chosen)}>${id}</option>
    `;
  const refused = [...groups].filter(([reason]) => reason).map(([reason, members]) => {
    return html`<optgroup label=${reason}>${members.map(option)}</optgroup>`;
  });
  return [html`${groups.get("")?.map(option)}`, ...refused];
}
