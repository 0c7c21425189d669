import { setFlagsFromString } from "node:v8";
import { afterEach, expect, test, vi } from "vitest";
import { favourSmallMemory } from "../../src/cli/memory-flags.js";

vi.mock("node:v8", () => ({ setFlagsFromString: vi.fn() }));
afterEach(() => vi.unstubAllEnvs());

test.each([
  ["", true],
  ["--max-old-space-size=256", true],
  ["--max-semi-space-size=16", false],
  ["--no-warnings --max_semi_space_size=16", false],
])("with NODE_OPTIONS=%j, keeping the young heap small is %s", (options, isKeptSmall) => {
  vi.stubEnv("NODE_OPTIONS", options);
  const set = vi.mocked(setFlagsFromString).mockClear();
  favourSmallMemory();
  const flags = set.mock.calls.flat();
  expect(flags).toContain("--heap-growing-percent=20");
  expect(flags.includes("--semi-space-growth-factor=1")).toBe(isKeptSmall);
});
