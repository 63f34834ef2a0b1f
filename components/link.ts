import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Subscription } from "rxjs";
import { UndularSimulation } from "./simulation.ts";

/** The simulation that an element is inside, through any shadow roots. */
export function simulationAround(element: Node): UndularSimulation | undefined {
  const parent = element instanceof ShadowRoot ? element.host : element.parentNode;
  if (!parent) return undefined;
  return parent instanceof UndularSimulation ? parent : simulationAround(parent);
}

/** Ties a control to the simulation around it, and renders it again when that changes. */
export class Link implements ReactiveController {
  simulation?: UndularSimulation;
  #subscription?: Subscription;

  constructor(readonly host: ReactiveControllerHost & Element) {
    host.addController(this);
  }

  hostConnected(): void {
    this.simulation = simulationAround(this.host);
    this.#subscription = this.simulation?.player.changes.subscribe(() => this.host.requestUpdate());
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#subscription?.unsubscribe();
  }
}
