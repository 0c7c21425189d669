import { expect, it } from "vitest";
import { builtinPlugins } from "../../src/plugins/index.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { readContents } from "../../src/transfer/read/file.js";
import { parseRow } from "../../src/transfer/read/parse-row.js";

const platforms = UnifiedClient.create({ plugins: builtinPlugins });

it("reads a table whose headers and cells are in Korean", () => {
  const table =
    "플랫폼,닉네임,아이디,카테고리,스레드,공지 게시,쿨다운\n숲,이끼여우,mossfox,전체,네,아니오,없음";
  const rows = readContents(Buffer.from(table)).rows.map((row) => parseRow(row, platforms));
  expect(rows.map(({ url, options }) => [url, options])).toEqual([
    ["https://www.sooplive.com/station/mossfox", { categoryFilter: [], thread: true, publish: false }],
  ]);
});

it("knows the Korean names of Twitch and YouTube", () => {
  const { rows } = readContents(Buffer.from("플랫폼,아이디\n트위치,mossfox\n유튜브,mossfox"));
  expect(rows.map(({ cells }) => cells.url)).toEqual([
    "https://www.twitch.tv/mossfox",
    "https://www.youtube.com/@mossfox",
  ]);
});
