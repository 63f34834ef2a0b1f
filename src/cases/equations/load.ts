import type { Equation } from "../../core/equation.ts";
import type { EquationChoice } from "../catalogue.ts";

export async function loadEquation(choice: EquationChoice): Promise<Equation> {
  switch (choice.id) {
    case "kdv":
      return (await import("../../models/kdv/equation.ts")).kdv(choice);
    case "bbm":
      return (await import("../../models/bbm/equation.ts")).bbm(choice);
    case "hyperbolic-bbm":
      return (await import("../../models/bbm/hyperbolic.ts")).hyperbolicBbm(choice);
    case "nls":
      return (await import("../../models/nls/equation.ts")).nls(choice);
    case "hyperbolic-nls":
      return (await import("../../models/nls/hyperbolic.ts")).hyperbolicNls(choice);
    case "kp":
      return (await import("../../models/kp/equation.ts")).kp(choice);
    case "benney-luke":
      return (await import("../../models/benney-luke/equation.ts")).benneyLuke(choice);
  }
}
