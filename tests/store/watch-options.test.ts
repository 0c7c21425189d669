import { expect, it } from "vitest";
import { optionsSchema } from "../../src/store/records/guild.js";

it("keeps the options that are set, and drops those that it does not know", () => {
  const set = { roleId: null, onEnd: "delete", cooldownMinutes: 0, kinds: ["live"] };
  expect(optionsSchema.parse({ ...set, pin: undefined, confetti: true, constructor: 1 })).toStrictEqual(set);
});

it.each([
  [{ onEnd: "explode" }, ["onEnd"]],
  [{ message: null }, ["message"]],
  [{ pin: true, kinds: ["live", "nap"] }, ["kinds", 1]],
  [[], []],
  [null, []],
])("says where %j is damaged", (stored, path) => {
  expect(optionsSchema.safeParse(stored).error?.issues).toMatchObject([{ path }]);
});
