import { expect, it, vi } from "vitest";
import { run } from "../../src/cli/program.js";

async function printed(...args: string[]) {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  await run(args);
  const text = write.mock.calls.map(([chunk]) => chunk).join("");
  write.mockRestore();
  return text;
}

it("names every command's variables", async () => {
  const commands = [...(await printed("--help")).matchAll(/^ {2}(?!help)([a-z][a-z-]+) /gm)].map(
    ([, name]) => name,
  );
  expect(commands).toContain("setup");
  for (const command of commands) expect(await printed(command, "--help")).toContain("Variables, from");
});

it.each([
  ["start --help", /Needs DISCORD_TOKEN.*Twitch's API needs TWITCH_CLIENT_ID and TWITCH_CLIENT_SECRET/s],
  ["help resolve", /YouTube's API needs YOUTUBE_API_KEY/],
  ["backup --help", /Reads DATABASE_URL/],
])("says what is needed in `%s`", async (line, expected) => {
  expect(await printed(...line.split(" "))).toMatch(expected);
});
