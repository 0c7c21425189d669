import { expect, it, vi } from "vitest";
import { playOnce } from "../../src/cli/demo/once.js";
import { simulatedPlatforms, startSession } from "../../src/cli/demo/session.js";
import { demoCommand } from "../../src/cli/demo.js";

it("prints the cards that came, and fails at the step whose card did not", async ({ onTestFinished }) => {
  const printed = vi.spyOn(console, "log").mockImplementation(() => {});
  const platforms = simulatedPlatforms();
  const session = await startSession({
    ...platforms,
    environment: { ...platforms.environment, LOG_LEVEL: "silent" },
  });
  onTestFinished(session.stop);
  session.streams.setOverwrite(session.streams.guild.bot, { deny: ["SendMessages"] });

  await expect(playOnce(session, platforms.cast, 200)).rejects.toThrow(/No card came for this step: 2\./);
  expect(printed.mock.calls).toEqual([[expect.stringContaining("Stargazing from the ridge")]]);
});

it("refuses to play once against the real platforms", async () => {
  await expect(demoCommand({ live: true, once: true })).rejects.toThrow(/cannot be used with --live/);
});
