import { describe, expect, it } from "vitest";
import { checkKeys } from "../../src/cli/setup/check-keys.js";
import { builtinPlugins } from "../../src/plugins/index.js";
import { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { systemClock } from "../../src/sdk/clock.js";

const keyed = builtinPlugins.filter(
  (plugin) => !plugin.listedHosts && plugin.arguments.some(({ required }) => required),
);

describe.concurrent.each(keyed)("$name", (plugin) => {
  const check = (changes = {}, fault?) => {
    const platforms = new PlatformSandbox(systemClock);
    platforms.fail(plugin.name, fault);
    return checkKeys(plugin, { ...platforms.environment, ...changes }, platforms.fetch);
  };

  it("says where its keys come from", () => {
    expect(plugin.arguments.find(({ source }) => source)?.source.url).toMatch(/^https:/);
  });

  it("accepts the right keys", async () => expect((await check()).outcome).toBe("accepted"));

  it.each(plugin.arguments.filter(({ required }) => required))(
    "refuses a wrong $variable",
    async ({ variable }) => {
      expect((await check({ [variable]: "mistyped" })).outcome).toBe("refused");
    },
  );

  it.each(["reset", "server-error", "html", "malformed"])(
    "does not blame the keys for: %s",
    async (fault) => {
      expect((await check({}, fault)).outcome).toBe("unknown");
    },
  );
});
