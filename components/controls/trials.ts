import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Link } from "../link.ts";
import type { Session } from "../playback/session.ts";

/** The milliseconds for which a case must stand still, so that a drag does not try every value. */
const SETTLING = 250;

/** The first sentence of a refusal, without the key that it names. */
export function reasonIn(refusal: string): string {
  return refusal.replace(/^[^:]*: /, "").replace(/\.( .*)?$/s, "");
}

/**
 * Asks the worker which of a control's values the case would be refused with, by the checks that a
 * run makes. It asks again when another control has changed the case.
 */
export class Trials implements ReactiveController {
  #refusals = new Map<unknown, string | undefined>();
  #asked?: { session: Session; question: string };
  #timer?: ReturnType<typeof setTimeout>;

  constructor(readonly host: ReactiveControllerHost & Element, readonly link: Link) {
    host.addController(this);
  }

  hostDisconnected(): void {
    clearTimeout(this.#timer);
    this.#asked = undefined;
  }

  /** The refusal of each value, as last found. The control renders again when there is news. */
  of(path: string, values: readonly unknown[]): ReadonlyMap<unknown, string | undefined> {
    const { session, shownCase } = this.link.simulation ?? {};
    if (session !== this.#asked?.session) this.#refusals = new Map();
    if (!session || !shownCase || !this.host.isConnected) return this.#refusals;
    const question = JSON.stringify([path, values, session.changesBeside(path)]);
    if (session !== this.#asked?.session || question !== this.#asked.question) {
      const asked = this.#asked = { session, question };
      this.host.ariaBusy = "true";
      clearTimeout(this.#timer);
      this.#timer = setTimeout(async () => {
        const refusals = new Map<unknown, string | undefined>();
        for (const value of values) {
          refusals.set(value, await session.refusal(path, value));
          if (this.#asked !== asked) return;
        }
        this.#refusals = refusals;
        this.host.ariaBusy = null;
        this.host.requestUpdate();
      }, SETTLING);
    }
    return this.#refusals;
  }
}
