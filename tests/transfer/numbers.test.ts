import { expect, it } from "vitest";
import { parseOptionCells } from "../../src/transfer/read/parse-row.js";

it.each(["25000", "25,000", "25,000.00", "25 000", "25\u202f000", "25’000"])(
  "reads %s as a count",
  (cell) => {
    expect(parseOptionCells({ "min-viewers": cell }, true).options).toEqual({ minViewers: 25_000 });
  },
);

it("takes two zeros after a comma for decimals", () => {
  expect(parseOptionCells({ "min-viewers": "25,00" }, true).options).toEqual({ minViewers: 25 });
});

it.each(["25.000", "2,5", "0,500", "25,50", "2.5E+04"])("refuses %s, which may be a decimal", (cell) => {
  expect(() => parseOptionCells({ "min-viewers": cell }, true)).toThrow(
    expect.objectContaining({ code: "not-a-count" }),
  );
});
