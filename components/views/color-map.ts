export const SHADES = 255;

/**
 * A diverging map from `low` through `middle` to `high`, as one RGBA word a shade. Each half is a
 * straight line in Oklab, so equal steps in value look equally far apart.
 */
export function divergingMap(low: string, middle: string, high: string): Uint32Array {
  const pen = new OffscreenCanvas(SHADES, 1).getContext("2d")!;
  for (let shade = 0; shade < SHADES; shade++) {
    const value = 2 * shade / (SHADES - 1) - 1;
    pen.fillStyle = `color-mix(in oklab, ${value < 0 ? low : high} ${
      100 * Math.abs(value)
    }%, ${middle})`;
    pen.fillRect(shade, 0, 1, 1);
  }
  return new Uint32Array(pen.getImageData(0, 0, SHADES, 1).data.buffer);
}
