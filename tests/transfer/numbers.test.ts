import { expect, it } from "vitest";
import { parseOptionCells } from "../../src/transfer/read/parse-row.js";

it.each(["25000", "25,000", "25 000", "25\u202f000", "25’000"])("reads %s as a count", (cell) => {
  expect(parseOptionCells({ "min-viewers": cell }, true).options).toEqual({ minViewers: 25_000 });
});

it("reads minutes with a separator", () => {
  expect(parseOptionCells({ cooldown: "1,440" }, true).options).toEqual({ cooldownMinutes: 1440 });
});

it.each(["25.000", "2,5", "0,500", "25,00", "2.5E+04"])("refuses %s, which may be a decimal", (cell) => {
  expect(() => parseOptionCells({ "min-viewers": cell }, true)).toThrow(
    expect.objectContaining({ code: "not-a-count" }),
  );
});
