/** The surface and the land in 3D, lit by a low sun, with the colours of a layer. */
import { Camera, Geometry, Mesh, Program, Raycast, Renderer } from "ogl";
import type { Setup } from "../../../src/core/frame.ts";
import { axesOf } from "../../../src/core/grid.ts";
import { clamp } from "../../../src/core/numbers.ts";
import type { Point } from "../axes.ts";
import { colorsOf, type Raster, rasterOf, type Subject } from "./shading.ts";
import { firstHit } from "./sight.ts";

/** The points along the longer side. Their indices must fit in 16 bits. */
const POINTS = 255;
/** The height in the model of a wave of the full range, where the model's longer side is 2 long. */
const WAVE = 0.07;
const RADIANS_A_PIXEL = 0.008;

const vertex = `
  attribute vec3 position, normal;
  attribute vec4 color;
  uniform mat4 modelViewMatrix, projectionMatrix;
  varying vec3 facing, place;
  varying vec4 tint;
  void main() {
    facing = normal;
    place = position;
    tint = color;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// The alpha of a colour says how wet it is: water glints, and mirrors the sky at a low angle.
const fragment = `
  precision highp float;
  uniform vec3 cameraPosition;
  varying vec3 facing, place;
  varying vec4 tint;
  void main() {
    vec3 normal = normalize(facing);
    vec3 sun = normalize(vec3(-0.55, 0.7, -0.45));
    vec3 eye = normalize(cameraPosition - place);
    float glint = pow(max(dot(normal, normalize(sun + eye)), 0.0), 60.0);
    float sky = pow(1.0 - abs(dot(normal, eye)), 4.0);
    vec3 lit = tint.rgb * (0.42 + 0.68 * max(dot(normal, sun), 0.0));
    gl_FragColor = vec4(lit + tint.a * (0.45 * glint + 0.35 * sky), 1.0);
  }`;

function trianglesOf({ columns, rows }: Raster): Uint16Array {
  const corners = [0, 1, columns, 1, columns + 1, columns];
  return new Uint16Array(6 * (columns - 1) * (rows - 1)).map((_, k) => {
    const square = Math.floor(k / 6);
    return square + Math.floor(square / (columns - 1)) + corners[k % 6];
  });
}

/** The half sides of the model: y is up, and north is −z. */
function sidesOf({ grid }: Setup): number[] {
  const lengths = axesOf(grid).map(({ extent: [from, to] }) => to - from);
  return lengths.map((length) => Math.max(length / Math.max(...lengths), 1 / 4));
}

interface Model {
  readonly setup: Setup;
  readonly raster: Raster;
  readonly mesh: Mesh;
}

export class Relief {
  readonly #renderer = new Renderer({ alpha: true, antialias: true });
  readonly #camera: Camera;
  readonly #program: Program;
  #model?: Model;
  /** The heights of the points that were last drawn. */
  #heights = new Float32Array();
  #azimuth = -0.5;
  #elevation = 0.6;

  constructor() {
    const { gl } = this.#renderer;
    this.#camera = new Camera(gl, { fov: 30, near: 0.5, far: 30 });
    this.#program = new Program(gl, { vertex, fragment, cullFace: false });
  }

  turn({ x, y }: Point): void {
    this.#azimuth -= RADIANS_A_PIXEL * x;
    this.#elevation = clamp(this.#elevation + RADIANS_A_PIXEL * y, 0.08, 1.5);
  }

  /** `surface` gives the heights, and `size` is that of its waves. */
  draw(
    subject: Subject,
    surface: Float64Array,
    size: number,
    width: number,
    height: number,
  ): HTMLCanvasElement {
    const { raster, mesh } = this.#modelOf(subject.setup);
    const { position, normal, color } = mesh.geometry.attributes;
    // One monotonic scale for water and land keeps the shoreline in place, and lets small waves
    // show beside high land.
    const heights = this.#heights = Float32Array.from(
      raster.cells,
      (j) => WAVE * Math.asinh(surface[j] / (size || 1)),
    );
    shape(
      heights,
      raster,
      sidesOf(subject.setup),
      position.data as Float32Array,
      normal.data as Float32Array,
    );
    color.data!.set(new Uint8Array(colorsOf(subject, raster).buffer));
    raster.cells.forEach((j, n) => color.data![4 * n + 3] = subject.layer.covers(j) ? 255 : 0);
    for (const attribute of [position, normal, color]) attribute.needsUpdate = true;

    const camera = this.#camera;
    const distance = 3.9 * Math.max(1.45 * height / width, 1);
    const level = distance * Math.cos(this.#elevation);
    const up = distance * Math.sin(this.#elevation);
    camera.position.set(level * Math.sin(this.#azimuth), up, level * Math.cos(this.#azimuth));
    camera.lookAt([0, -0.1, 0]);
    camera.perspective({ aspect: width / height });
    const { canvas } = this.#renderer.gl;
    if (canvas.width !== width || canvas.height !== height) this.#renderer.setSize(width, height);
    this.#renderer.render({ scene: mesh, camera });
    return canvas;
  }

  /** The place that is seen at a point of the picture, which runs from −1 to 1 both ways. */
  placeAt(across: number, up: number): [number, number] | undefined {
    if (!this.#model) return undefined;
    const { setup, raster } = this.#model;
    const ray = new Raycast();
    ray.castMouse(this.#camera, [across, up]);
    const [halfX, halfY] = sidesOf(setup);
    const counts = [raster.columns, raster.rows];
    const [perColumn, perRow] = [(counts[0] - 1) / (2 * halfX), (counts[1] - 1) / (2 * halfY)];
    const { origin, direction } = ray;
    const hit = firstHit(
      { ...raster, heights: this.#heights },
      [(origin.x + halfX) * perColumn, (halfY - origin.z) * perRow, origin.y],
      [direction.x * perColumn, -direction.z * perRow, direction.y],
    );
    if (!hit) return undefined;
    const [x, y] = axesOf(setup.grid).map(({ extent: [from, to] }, axis) => {
      return from + (to - from) * (hit[axis] + 0.5) / counts[axis];
    });
    return [x, y];
  }

  /** Frees the WebGL context, since a page may hold only a few. */
  release(): void {
    this.#renderer.gl.getExtension("WEBGL_lose_context")?.loseContext();
  }

  #modelOf(setup: Setup): Model {
    if (this.#model?.setup === setup) return this.#model;
    this.#model?.mesh.geometry.remove();
    const { gl } = this.#renderer;
    const raster = rasterOf(setup, POINTS);
    const count = raster.cells.length;
    const geometry = new Geometry(gl, {
      position: { size: 3, data: new Float32Array(3 * count) },
      normal: { size: 3, data: new Float32Array(3 * count) },
      color: { size: 4, data: new Uint8Array(4 * count), type: gl.UNSIGNED_BYTE, normalized: true },
      index: { data: trianglesOf(raster) },
    });
    const mesh = new Mesh(gl, { geometry, program: this.#program, frustumCulled: false });
    return this.#model = { setup, raster, mesh };
  }
}

/** Writes the points of a surface, and the directions that they face. */
function shape(
  heights: Float32Array,
  { columns, rows }: Raster,
  [halfX, halfY]: number[],
  positions: Float32Array,
  normals: Float32Array,
): void {
  const [dx, dy] = [2 * halfX / (columns - 1), 2 * halfY / (rows - 1)];
  heights.forEach((height, n) => {
    const [column, row] = [n % columns, Math.floor(n / columns)];
    const east = heights[column + 1 < columns ? n + 1 : n] - heights[column > 0 ? n - 1 : n];
    const north = (heights[n + columns] ?? height) - (heights[n - columns] ?? height);
    positions.set([column * dx - halfX, height, halfY - row * dy], 3 * n);
    normals.set([-east / (2 * dx), 1, north / (2 * dy)], 3 * n);
  });
}
