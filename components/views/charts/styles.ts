import { css, unsafeCSS } from "lit";
import { MARGIN } from "../axes.ts";
import { INKS } from "./chart.ts";

const inks = INKS.map((ink, n) => `.ink-${n} { --ink: var(--_${ink}); }`);

export const styles = css`
  .legend {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 2px;
    padding: 6px 12px 0;
  }
  .title {
    margin-right: 8px;
    font-weight: 600;
  }
  .caption {
    margin-right: 8px;
    color: var(--_muted);
  }
  button {
    min-height: 26px;
    max-width: 100%;
    padding: 0 6px;
    border-color: transparent;
    text-align: start;
    overflow-wrap: anywhere;
  }
  .key::before {
    content: "";
    display: inline-block;
    width: 14px;
    margin-right: 5px;
    border-top: 3px solid var(--ink);
    vertical-align: middle;
  }
  .dashed::before {
    border-top-style: dotted;
  }
  [aria-pressed="false"] {
    color: var(--_muted);
  }
  [aria-pressed="false"]::before {
    opacity: 0.25;
  }
  .chart {
    position: relative;
  }
  .plot {
    cursor: crosshair;
  }
  .plot * {
    pointer-events: none;
  }
  .line {
    position: absolute;
    z-index: 1;
    top: 10px;
    bottom: ${MARGIN.bottom}px;
    border-left: 1px solid var(--_muted);
  }
  output {
    display: block;
    padding: 0 12px 6px;
    overflow-wrap: anywhere;
  }
  output > span {
    display: block;
    padding-left: 19px;
    text-indent: -19px;
  }
  /* Rows that are too many for the height of the plot go on in another column. */
  output.over {
    position: absolute;
    z-index: 1;
    top: 10px;
    display: grid;
    grid-auto-flow: column;
    grid-template-rows: repeat(auto-fit, 1.4em);
    column-gap: 12px;
    max-height: calc(100% - 10px);
    padding: 0 6px;
    background: color-mix(in srgb, var(--_background) 88%, transparent);
    white-space: nowrap;
    pointer-events: none;
  }
  .over .name {
    display: inline-block;
    max-width: 15em;
    overflow: hidden;
    text-indent: 0;
    text-overflow: ellipsis;
    vertical-align: top;
  }
  /* What uPlot needs of a style sheet. */
  .u-wrap {
    position: relative;
  }
  .u-over,
  .u-under,
  .u-axis {
    position: absolute;
  }
  canvas {
    position: relative;
    display: block;
    width: 100%;
    height: 100%;
  }
  [hidden] {
    display: none !important;
  }
  ${unsafeCSS(inks.join(""))}
`;
