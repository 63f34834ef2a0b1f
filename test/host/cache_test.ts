import assert from "node:assert/strict";
import { cached } from "../../src/host/cache.ts";

/** `body` gets a folder of sources, and a cached copy of one of them that counts its makings. */
function testOfCache(name, body) {
  Deno.test(name, async () => {
    const folder = await Deno.makeTempDir();
    const source = `${folder}/sources/inner/a.ts`;
    await Deno.mkdir(`${folder}/sources/inner`, { recursive: true });
    await Deno.writeTextFile(source, "one");
    const cache = { folder, source, entry: `${folder}/cache/entry.json`, made: 0 };
    cache.read = async (before = () => {}) => {
      const files = await cached(cache.entry, [`${folder}/sources`], async () => {
        cache.made++;
        await before();
        return new Map([["a.js", await Deno.readTextFile(source)]]);
      });
      return files.get("a.js");
    };
    try {
      await body(cache);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}

testOfCache("a bundle is made once, even for those who ask at the same time", async (cache) => {
  assert.deepEqual(await Promise.all([cache.read(), cache.read()]), ["one", "one"]);
  assert.equal(await cache.read(), "one");
  assert.equal(cache.made, 1);
});

testOfCache("an edit that keeps a source's size and time makes the bundle again", async (cache) => {
  await Deno.utime(cache.source, 1000, 1000);
  await cache.read();
  await Deno.writeTextFile(cache.source, "two");
  await Deno.utime(cache.source, 1000, 1000);
  assert.equal(await cache.read(), "two");
});

testOfCache("a source that is added, renamed or removed makes the bundle again", async (cache) => {
  const [added, renamed] = ["b.ts", "c.ts"].map((name) => `${cache.folder}/sources/${name}`);
  await cache.read();
  await Deno.writeTextFile(added, "");
  await cache.read();
  await Deno.rename(added, renamed);
  await cache.read();
  await Deno.remove(renamed);
  await cache.read();
  assert.equal(cache.made, 4);
});

testOfCache("a bundle whose source was edited while it was made is not kept", async (cache) => {
  assert.equal(await cache.read(() => Deno.writeTextFile(cache.source, "two")), "two");
  await Deno.writeTextFile(cache.source, "one");
  assert.equal(await cache.read(), "one");
});

testOfCache(
  "a cache that is cut short or cannot be written gives the right bundle",
  async (cache) => {
    await cache.read();
    await Deno.truncate(cache.entry, 90);
    assert.equal(await cache.read(), "one");
    cache.entry = `${cache.source}/not-a-folder/entry.json`;
    assert.equal(await cache.read(), "one");
    assert.equal(cache.made, 3);
  },
);
