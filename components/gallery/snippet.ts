/** The HTML that puts a run in another page. */
import { STANDALONE } from "../../src/io/standalone.ts";
import { scriptFolder } from "../script/folder.ts";

export interface Embedded {
  readonly preset?: string;
  /** The text of the case, if it is not a preset's. */
  readonly text?: string;
  /** The attribute `changes`. */
  readonly changes?: string;
}

export interface Snippet {
  readonly html: string;
  /** Why it would not work for other readers, and what to do. */
  readonly warning?: string;
}

/** The hosts that only one machine or one network can reach. */
const LOCAL_HOSTS = [
  /^[^.:]*$/,
  /\.(localhost|local|internal|lan|test|home\.arpa)\.?$/,
  /^(0|10|127)(\.\d+){3}$/,
  /^(192\.168|169\.254|172\.(1[6-9]|2\d|3[01])|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))(\.\d+){2}$/,
  /^\[(::1?\]|f[cd]\w\w:|fe80:)/,
];

function isLocal(address: string): boolean {
  const { hostname } = new URL(address);
  return LOCAL_HOSTS.some((pattern) => pattern.test(hostname));
}

function attribute(name: string, value: string): string {
  const quote = /["\n]/.test(value) ? "'" : '"';
  const escaped = value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("'", "&#39;");
  return ` ${name}=${quote}${escaped}${quote}`;
}

export function snippetOf(
  { preset = "", text, changes }: Embedded,
  folder = scriptFolder(),
): Snippet {
  const input = text ? attribute("case", `\n${text.trim()}\n`) : attribute("preset", preset);
  const element = `<undular-simulation${input}${changes ? attribute("changes", changes) : ""}>` +
    "</undular-simulation>";
  const beside = `<script src="${STANDALONE}"></script>`;
  if (!folder) {
    return {
      html: `${beside}\n${element}`,
      warning: `Put ${STANDALONE}, from the package's dist/browser, beside your page.`,
    };
  }
  const html = `<script type="module" src="${folder}undular.js"></script>\n${element}`;
  if (!isLocal(folder)) return { html };
  const warning = `${folder} is a local address, which other readers cannot reach. Save this ` +
    `experiment as a page, or put a copy of ${folder}${STANDALONE} beside your page and make the ` +
    `first line ${beside}`;
  return { html, warning };
}
