import { css } from "lit";

/** The box around the message of an error. */
export const faultStyles = css`
  .fault {
    max-width: none;
    padding: 8px 12px;
    border: 1px solid var(--_mark);
    border-left-width: 4px;
    border-radius: 6px;
    background: var(--_background);
    overflow-wrap: anywhere;
  }
`;

export const styles = css`
  :host {
    max-width: 1180px;
    margin: auto;
    padding: 24px clamp(10px, 3vw, 28px) 48px;
    background: none;
    font-size: 15px;
    line-height: 1.5;
  }
  h1 {
    margin: 8px 0 4px;
    font-size: clamp(24px, 4vw, 34px);
    letter-spacing: -0.02em;
    line-height: 1.2;
  }
  h2 {
    margin: 0 0 4px;
    font-size: 17px;
  }
  p {
    max-width: 70ch;
    margin: 4px 0 12px;
  }
  a {
    color: var(--_accent);
    text-decoration: none;
  }
  a:hover {
    text-decoration: underline;
  }
  .aside {
    color: var(--_muted);
    font-size: 13px;
  }
  article .aside {
    margin: 8px 0 0;
    overflow-wrap: anywhere;
  }
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr));
    gap: 20px;
    margin-top: 20px;
  }
  article {
    overflow: hidden;
    border: 1px solid var(--_grid);
    border-radius: 10px;
    background: var(--_background);
  }
  article > div {
    padding: 12px 16px 14px;
  }
  undular-simulation .columns,
  undular-knobs {
    gap: 0;
    margin: 0;
    padding: 6px 0;
    border-top: 1px solid var(--_grid);
  }
  undular-simulation .columns > * {
    --undular-height: 230px;
  }
  undular-simulation .columns > undular-spacetime {
    --undular-height: 262px;
  }
  textarea {
    display: block;
    width: 100%;
    margin-bottom: 10px;
    padding: 10px;
    border: 1px solid var(--_grid);
    border-radius: 6px;
    color: inherit;
    background: none;
    font: 12.5px/1.5 ui-monospace, monospace;
    resize: vertical;
  }
`;
