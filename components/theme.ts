import { css, unsafeCSS } from "lit";

/** Each colour in the light and in the dark. A page sets one as `--undular-water`, and so on. */
export const COLORS = {
  "background": ["#ffffff", "#12181f"],
  "text": ["#1b2733", "#e4ebf2"],
  "muted": ["#5a6a7a", "#97a6b5"],
  "grid": ["#e2e8ee", "#29343f"],
  "accent": ["#0b67b2", "#6cb6ff"],
  "water": ["#58b8e6", "#2a8fc9"],
  "deep": ["#1668a8", "#0f3d6b"],
  "bed": ["#dcc9a3", "#5c503b"],
  "mark": ["#c2410c", "#ffa45c"],
  "series-3": ["#00805c", "#3fd0a4"],
  "series-4": ["#a4458a", "#ea95d0"],
  "series-5": ["#8a6d00", "#e6cf4f"],
  "series-6": ["#5b4bc4", "#aba0ff"],
} as const;

export type Palette = Record<keyof typeof COLORS, string>;

const variables = Object.entries(COLORS).map(([name, [light, dark]]) => {
  return `--_${name}: var(--undular-${name}, light-dark(${light}, ${dark}));`;
});

/** Where a page does not set `--undular-color-scheme`, the page's own scheme is inherited. */
export const theme = css`
  :host {
    ${unsafeCSS(variables.join(""))} color-scheme: var(--undular-color-scheme);
    display: block;
    min-width: 0;
    color: var(--_text);
    background: var(--_background);
    font: var(--undular-font, 13px/1.4 system-ui, sans-serif);
    font-variant-numeric: tabular-nums;
    text-align: start;
  }
  :host([hidden]) {
    display: none;
  }
  * {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  button,
  select {
    min-height: 32px;
    padding: 0 8px;
    border: 1px solid var(--_grid);
    border-radius: 6px;
    color: inherit;
    background: var(--_background);
    font: inherit;
    cursor: pointer;
  }
  button:hover,
  select:hover {
    border-color: var(--_muted);
  }
  :disabled {
    opacity: 0.5;
    cursor: default;
  }
  input[type="range"] {
    flex: 1 1 80px;
    min-width: 0;
    height: 32px;
    margin: 0;
    accent-color: var(--_accent);
  }
`;
