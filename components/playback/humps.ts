import { type Frame, type FullCase, hasFields } from "../../src/core/frame.ts";
import type { Position } from "../../src/core/grid.ts";
import { asTree } from "../../src/core/tree.ts";
import type { Player, Snapshot } from "./player.ts";
import type { Hump } from "./request.ts";

/** The times of the splashes that a run has had, as its case records them. */
export function splashTimes({ initial }: FullCase): number[] {
  const { splashes } = asTree(initial);
  return Array.isArray(splashes) ? splashes.map((splash) => Number(asTree(splash).t)) : [];
}

export function isDisturbed({ setup }: Frame): boolean {
  return asTree(setup.case.initial).type === "disturbed";
}

/** The humps that have been dropped into a run, and the way back to before its splashes. */
export class Humps {
  all: readonly Hump[] = [];
  #beforeSplashes?: { humps: readonly Hump[]; snapshot: Snapshot };

  constructor(readonly player: Player) {}

  get canUndo(): boolean {
    return this.#beforeSplashes !== undefined;
  }

  /** Adds a hump to the frame on display, and gives the time from which the run goes on. */
  add(at: Position, height: number, isSplash: boolean): number | undefined {
    const { history, shown } = this.player;
    const frame = shown && history.frames.findLast((one) => one.t <= shown.t && hasFields(one));
    if (!frame) return undefined;
    if (isSplash) this.#beforeSplashes ??= { humps: this.all, snapshot: this.player.snapshot() };
    const { setup, ...into } = frame;
    // A hump that is dropped late still has time to spread.
    const end = Math.max(setup.case.time.end, frame.t + history.frames[0].setup.case.time.end / 2);
    // Only a splashed run needs its earlier humps, for its maps.
    const earlier = this.canUndo ? this.all.filter((hump) => hump.into.t <= frame.t) : [];
    this.all = [...earlier, { into, at, height, end, isSplash }];
    return frame.t;
  }

  /** Puts back the frames, and any humps of a program's, as they were at the first splash. */
  undo(): void {
    if (!this.#beforeSplashes) return;
    const { humps, snapshot } = this.#beforeSplashes;
    const { into } = this.all.find((hump) => !humps.includes(hump))!;
    this.#beforeSplashes = undefined;
    this.all = humps;
    this.player.restore(snapshot, into.t);
  }

  clear(): void {
    this.all = [];
    this.#beforeSplashes = undefined;
  }
}
