/** A user's project, which builds pages with Vite, webpack and React. */

export const TOOLS = [
  "vite@8",
  "webpack@5",
  "webpack-cli@6",
  "react@19",
  "react-dom@19",
  "@types/react@19",
  "typescript@5",
];

const page = (script) =>
  `<!DOCTYPE html><link rel="icon" href="data:,">${script}<body><div id="root"></div>`;

/** Each frame changes the state, so each render makes the cases anew. */
const REACT = `import { useState } from "react";
import { createRoot } from "react-dom/client";
import { presets } from "undular";
import "undular/elements";

function App() {
  const [times, setTimes] = useState({});
  const onframe = ({ target, detail }) => setTimes((old) => ({ ...old, [target.id]: detail.t }));
  const style = { width: 280, float: "left" };
  return (
    <>
      <output>{JSON.stringify(times)}</output>
      <undular-simulation id="flume" style={style} onframe={onframe} case={{
        model: "serre",
        domain: { x: [0, 50], cells: 200 },
        bed: -1,
        initial: { type: "solitary", amplitude: 0.3, at: 15 },
        time: { end: 8 },
      }} />
      {["soliton-collision", "hump"].map((id) => (
        <undular-simulation key={id} id={id} style={style} onframe={onframe}
          case={structuredClone(presets[id])} />
      ))}
    </>
  );
}
createRoot(document.querySelector("#root")).render(<App />);`;

const LIBRARY = `import { presets, simulate } from "undular";
globalThis.backendOf = async (id) => {
  for await (const frame of simulate(presets[id])) if (frame.t > 0) return frame.setup.backend;
};`;

const ELEMENT_TYPES = `import "undular/elements";
const simulation = document.querySelector("undular-simulation")!;
simulation.play();
simulation.addEventListener("frame", ({ detail }) => detail.t.toFixed());
simulation.addEventListener("click", ({ clientX }) => clientX.toFixed());
// @ts-expect-error: a time is a number.
simulation.seek("1");
// @ts-expect-error: the player is not public.
simulation.player;
// @ts-expect-error: a frame has no such key.
simulation.frames.subscribe((frame) => frame.time);`;

const JSX_TYPES = `import { useRef } from "react";
import "undular/browser/undular.js";
import type { UndularSimulation } from "undular/elements";

export function Flume() {
  const ref = useRef<UndularSimulation>(null);
  return (
    <undular-simulation ref={ref} key="a" className="wide" style={{ width: 300 }} loop speed={2}
      case={{ model: "serre", domain: { x: [0, 1], cells: 9 }, bed: -1, time: { end: 1 } }}
      onframe={({ detail }) => detail.t > 1 && ref.current?.pause()}>
      <undular-slider path="bed" min={-2} max="-1" />
      {/* @ts-expect-error: there is no such attribute. */}
      <undular-surface lineal />
      {/* @ts-expect-error: there is no such backend. */}
      <undular-simulation backend="fast" />
      {/* @ts-expect-error: the number of cells is a number. */}
      <undular-simulation case={{ model: "kdv", domain: { cells: "9" }, time: { end: 1 } }} />
    </undular-simulation>
  );
}`;

/** Prints the globals that the imports add. */
const ON_A_SERVER = `const before = new Set(Reflect.ownKeys(globalThis));
await import("undular/elements");
await import("undular/browser/undular.js");
console.log(Reflect.ownKeys(globalThis).filter((key) => !before.has(key)));`;

export const FILES = {
  "package.json": '{ "type": "module" }',
  "src/index.js": 'import "undular/elements";\nimport("./library.js");',
  "src/library.js": LIBRARY,
  "dist/index.html": page('<script defer src="main.js"></script>'),
  "vite/index.html": page('<script type="module" src="main.js"></script>'),
  "vite/main.js": 'import "undular/browser/undular.js";\nimport("../src/library.js");',
  "react/index.html": page('<script type="module" src="main.jsx"></script>'),
  "react/main.jsx": REACT,
  "elements.ts": ELEMENT_TYPES,
  "flume.tsx": JSX_TYPES,
  "server.js": ON_A_SERVER,
};
