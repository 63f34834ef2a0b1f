/** Every public name, as a line. As a script, it prints them for `public.txt`. */
import "lit";
import { caseJsonSchema } from "../../src/cases/json-schema.ts";
import { sweepSchema } from "../../src/sweep/schema.ts";
import { deno, finished } from "../support/command.ts";

async function printed(...args) {
  const { code, stdout, stderr } = await finished(deno(args));
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

async function exported() {
  const values = Object.keys(await import("undular"));
  const source = await Deno.readTextFile(new URL("../../mod.ts", import.meta.url));
  const types = [...source.matchAll(/export type \{([^}]*)\}/g)].flatMap(([, list]) => {
    return list.match(/\w+(?=\s*(,|$))/g);
  });
  return [...values.map((name) => `export ${name}`), ...types.map((name) => `type ${name}`)];
}

async function ids() {
  const { models, integrators, presets } = JSON.parse(
    await printed("task", "undular", "list", "--json"),
  );
  return [
    ...models.flatMap(({ id, schemes }) => {
      return [`model ${id}`, ...schemes.map((scheme) => `scheme ${scheme} of ${id}`)];
    }),
    ...Object.values(integrators).flat().map((id) => `integrator ${id}`),
    ...presets.map((id) => `preset ${id}`),
  ];
}

function keysIn(schema, path = []) {
  const branches = [schema.anyOf, schema.oneOf, schema.allOf, schema.items].flat().filter(Boolean);
  return [
    ...branches.flatMap((branch) => keysIn(branch, path)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => {
      // The four sides take the same keys.
      const own = [...path, path[0] === "boundaries" && path.length === 1 ? "<side>" : key];
      const types = key === "type" ? [inner.const ?? inner.enum ?? []].flat() : [];
      const place = own.join(".");
      return [
        `key ${place}`,
        ...types.map((type) => `value ${place} ${type}`),
        ...keysIn(inner, own),
      ];
    }),
  ];
}

async function flags() {
  const help = await printed("task", "undular", "--help");
  const lines = [];
  for (const [, name] of help.matchAll(/^ {2}([a-z]+) /gm)) {
    const { options } = (await import(`../../src/cli/${name}.ts`))[name];
    lines.push(`command ${name}`, ...Object.keys(options).map((flag) => `flag ${name} --${flag}`));
  }
  return lines;
}

async function elements() {
  const lines = [];
  // Outside a browser, Lit supplies the registry.
  customElements.define = (name, { observedAttributes }) => {
    lines.push(`element ${name}`, ...observedAttributes.map((one) => `attribute ${name} ${one}`));
  };
  await import("../../components/undular.ts");
  return lines;
}

export async function publicNames() {
  const all = [
    await exported(),
    await ids(),
    keysIn(caseJsonSchema()),
    Object.keys(sweepSchema.shape).map((key) => `sweep-key ${key}`),
    await flags(),
    await elements(),
  ];
  return [...new Set(all.flat())].sort();
}

if (import.meta.main) console.log((await publicNames()).join("\n"));
