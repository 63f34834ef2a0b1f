import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Subscription } from "rxjs";
import { UndularSimulation } from "./simulation.ts";

function ancestorOf(node: Node): UndularSimulation | undefined {
  const parent = node instanceof ShadowRoot ? node.host : node.parentNode;
  if (!parent) return undefined;
  return parent instanceof UndularSimulation ? parent : ancestorOf(parent);
}

/**
 * The simulation that a view or a control is inside, through any shadow roots. The simulation
 * learns of the element, and leaves out its usual views.
 */
export function simulationAround(element: Element): UndularSimulation | undefined {
  const simulation = ancestorOf(element);
  simulation?.content.link(element);
  return simulation;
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
