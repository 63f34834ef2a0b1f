/** What the server asks of a worker: a case as text, or the id of a preset, and changes to it. */
export interface ServerJob {
  readonly preset?: string;
  readonly text?: string;
  /** The changes, each as `path=value`. */
  readonly settings: readonly string[];
  readonly mostCells: number;
}
