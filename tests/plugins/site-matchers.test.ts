import { expect, test } from "vitest";
import { builtinPlugins } from "../../src/plugins/index.js";
import { siteMatchers } from "../../src/plugins/matchers.js";
import { Priority } from "../../src/sdk/index.js";

// `onair match` answers from `siteMatchers` where it can, and must say what the client would.
const sites = Object.entries(siteMatchers);

test("the sites' matchers are those of the first built-in plugins, in their order", () => {
  expect(sites).toEqual(builtinPlugins.slice(0, sites.length).map(({ name, matchers }) => [name, matchers]));
});

test("no later plugin outranks a site", () => {
  const priorities = (plugins) =>
    plugins.flatMap(({ matchers }) => matchers.map(({ priority = Priority.normal }) => priority));
  expect(Math.max(...priorities(builtinPlugins.slice(sites.length)))).toBeLessThanOrEqual(
    Math.min(...priorities(builtinPlugins.slice(0, sites.length))),
  );
});
