import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { builtinPlugins } from "../../src/plugins/index.js";

const folders = readdirSync(new URL("../../src/plugins", import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

it("registers every plugin folder under its own name", () => {
  expect([...builtinPlugins.map(({ name }) => name), "direct"].sort()).toEqual(folders.sort());
});

it.each(folders)("%s has a test of its matchers", (name) => {
  expect(readFileSync(new URL(`${name}.test.ts`, import.meta.url), "utf8")).toContain("checkMatchers(");
});

it.each(builtinPlugins)("$name has metadata and a sample link that it matches", (plugin) => {
  expect(plugin.metadata).toBeDefined();
  // No link is sure to be on a host that the operator has listed.
  if (plugin.listedHosts) return expect(plugin.sampleUrl).toBeUndefined();
  expect(plugin.match(plugin.sampleUrl ?? "")).toMatchObject({ platform: plugin.name });
});
