/** The theory of the undular bore, drawn over a run that starts as a dam break. */
import type { Frame } from "../../src/core/frame.ts";
import { greatest, least, mean } from "../../src/core/numbers.ts";
import { type UndularBore, undularBore } from "../../src/water/models/serre/bore.ts";
import { line } from "./axes.ts";
import type { Scene } from "./scene.ts";

/** The theory is for bores up to this ratio of depths. Stronger ones break. */
const STRONGEST = 1.43;
/** The greatest share of the domain over which the dam may be smoothed. */
const WIDEST = 0.1;

export interface DamBreak extends UndularBore {
  readonly dam: number;
  /** The direction in which the bore runs: 1 or −1. */
  readonly way: number;
  /** When the first waves reach an end. */
  readonly until: number;
}

/** The dam break of a run, if its first frame is one step down in still water over a level bed. */
export function damBreakOf({ fields: { eta, u }, setup }: Frame): DamBreak | undefined {
  const { bed, grid: { extent: [from, to], y, radial }, case: { model } } = setup;
  if (!bed || y || radial || least(bed) < greatest(bed) || u?.some((one) => one !== 0)) return;
  const [left, right] = [eta[0], eta.at(-1)!];
  const way = Math.sign(left - right);
  const shares = eta.map((level) => (level - right) / (left - right));
  const isStep = shares.every((share, j) => j === 0 || share <= shares[j - 1] + 1e-9);
  const smoothed = shares.filter((share) => share > 0.01 && share < 0.99).length / eta.length;
  const [upstream, downstream] = [greatest(eta) - bed[0], least(eta) - bed[0]];
  if (!isStep || smoothed > WIDEST || downstream <= 0 || model.alpha !== 1) return;

  const g = model.g as number;
  const bore = undularBore({ upstream, downstream, g });
  if (bore.plateau > STRONGEST * downstream) return;
  const dam = from + (to - from) * mean(shares);
  const [behind, ahead] = way > 0 ? [dam - from, to - dam] : [to - dam, dam - from];
  const until = Math.min(behind / Math.sqrt(g * upstream), ahead / bore.leadingSpeed);
  return { ...bore, dam, way, until };
}

/** The plateau, the edges of the train of waves, and the height of its lead crest. */
export function drawBore({ pen, x, y, palette, setup }: Scene, bore: DamBreak, t: number): void {
  if (t === 0 || t > bore.until) return;
  const across = (speed: number): number => x.pixel(bore.dam + bore.way * speed * t);
  const start = across(bore.rarefactionSpeed);
  const tail = across(bore.trailingSpeed);
  const lead = across(bore.leadingSpeed);
  const [plateau, crest] = [bore.plateau, bore.crest].map((h) => y.pixel(h + setup.bed![0]));
  pen.save();
  pen.setLineDash([5, 4]);
  Object.assign(pen, { fillStyle: palette.text, lineWidth: 1.25, textAlign: "center" });
  line(pen, palette.text, start, plateau, tail, plateau);
  line(pen, palette.text, tail, plateau - 12, tail, plateau + 12);
  line(pen, palette.text, lead, crest, lead, plateau + 12);
  line(pen, palette.text, lead - 14, crest, lead + 14, crest);
  if (Math.abs(tail - start) > 60) {
    pen.fillText("plateau", (start + tail) / 2, plateau - 10);
    pen.textAlign = bore.way > 0 ? "right" : "left";
    pen.fillText("lead crest", lead - 18 * bore.way, crest);
  }
  pen.restore();
}
