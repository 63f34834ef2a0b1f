import assert from "node:assert/strict";
import { from, lastValueFrom } from "rxjs";
import { statistics } from "undular";
import { near } from "../support/runs.ts";

const TIMES = Array.from({ length: 2001 }, (_, n) => n / 20);

Deno.test("statistics gives those of a Stokes-like wave, worked out by hand", async () => {
  const omega = 2 * Math.PI / 2.857;
  const rows = TIMES.map((t) => {
    const wave = 0.01 + 0.1 * Math.cos(omega * t) + 0.02 * Math.cos(2 * omega * t);
    return { t, gauges: { wave: t < 20 ? 5 : wave, calm: 0.3 } };
  });
  const { wave, calm } = await lastValueFrom(from(rows).pipe(statistics({ from: 20 })));
  near(wave.significantHeight, 4 * Math.sqrt((0.1 ** 2 + 0.02 ** 2) / 2), 3e-4);
  near(wave.greatestHeight, 0.2, 1e-4);
  near(wave.peakPeriod, 2.857, 1e-4);
  near(wave.meanPeriod, 2.857, 1e-4);
  near(wave.setup, 0.01, 5e-5);
  [0.1, 0.02, 0].forEach((amplitude, n) => near(wave.harmonics[n], amplitude, 1e-5));
  near(calm.setup, 0.3, 1e-12);
  assert.deepEqual([calm.peakPeriod, calm.harmonics], [NaN, []]);
});

Deno.test("statistics finds the peak and the highest wave of a beat", async () => {
  const rows = TIMES.map((t) => ({
    t,
    gauges: { beat: 0.3 * Math.sin(2 * t) + 0.1 * Math.sin(2.4 * t) },
  }));
  const { beat } = await lastValueFrom(from(rows).pipe(statistics()));
  near(beat.peakPeriod, Math.PI, 2e-3);
  // The first wave: a crest of 0.397 near t = 0.75, and a trough of 0.371 near 2.25.
  near(beat.greatestHeight, 0.768, 0.002);
});

Deno.test("statistics fits the harmonics at the period of a regular maker", async () => {
  const setup = { case: { boundaries: { left: { type: "waves", period: 4 } } } };
  const rows = TIMES.map((t) => {
    const lee = 0.01 * Math.cos(Math.PI * t / 2) + 0.02 * Math.cos(Math.PI * t);
    return { t, setup, gauges: { lee } };
  });
  const { lee } = await lastValueFrom(from(rows).pipe(statistics()));
  near(lee.peakPeriod, 2, 1e-3);
  [0.01, 0.02, 0].forEach((amplitude, n) => near(lee.harmonics[n], amplitude, 1e-9));
});

Deno.test("statistics gives no peak period to a drift, or to waves that have just arrived", async () => {
  const rows = TIMES.map((t) => {
    const drift = Math.cos(t / 15) + 0.2 * Math.sin(3 * t);
    return { t, gauges: { drift, late: t > 70 ? Math.sin(2 * t) : 0 } };
  });
  for (const found of Object.values(await lastValueFrom(from(rows).pipe(statistics())))) {
    assert.deepEqual([found.peakPeriod, found.harmonics], [NaN, []]);
    assert.ok(found.greatestHeight > 0);
  }
});
