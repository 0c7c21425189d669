import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { download } from "../../src/commands/watch/download-attachment.js";
import { catalogues } from "../../src/i18n/index.js";
import { builtinPlugins } from "../../src/plugins/index.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { emptyGuild } from "../../src/store/records/guild.js";
import { Importer } from "../../src/transfer/apply/importer.js";
import { writeCsv, writeJson } from "../../src/transfer/export.js";
import { readContents } from "../../src/transfer/read/file.js";
import { parseRow } from "../../src/transfer/read/parse-row.js";
import { MAX_BYTES } from "../../src/transfer/read/size.js";
import { decodeText } from "../../src/util/decode-text.js";

const platforms = UnifiedClient.create({ plugins: builtinPlugins });
const CHANNEL = "1234567890123456789";
const ROLE = "2234567890123456781";
const FOX = "https://www.twitch.tv/mossfox";

const read = (file) => readContents(Buffer.from(file));
const cellsOf = (file) => read(file).rows.map(({ cells }) => cells);
const parsedRowsOf = (file) => read(file).rows.map((row) => parseRow(row, platforms));
const notesOf = (file) => read(file).notes.map((note) => note(catalogues.en));
const bytes = (latin1) => Buffer.from(latin1, "latin1");

describe("decodeText", () => {
  const text = "url\n配信 é\n";

  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`), text],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le"), text],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16(), text],
    ["UTF-16 with no mark", Buffer.from(text, "utf16le"), text],
    ["every line end", Buffer.from("a\r\nb\rc\r\r\nd"), "a\nb\nc\nd"],
    ["Windows-1252", bytes("d\xe9j\xe0 \x93live\x94 5\x80"), "déjà “live” 5€"],
    ["Windows-1252 that is also valid Shift-JIS", bytes("It\x92s \xe9l\xe8ve f\xfcr"), "It’s élève für"],
    ["GBK", bytes("\xbf\xaa\xca\xbc\xd6\xb1\xb2\xa5"), "开始直播"],
    ["Windows-1251", bytes("\xef\xf0\xe8\xe2\xe5\xf2 \xe2\xf1\xe5\xec"), "привет всем"],
    ["Shift-JIS kana", Buffer.from("82b182f182c982bf82cd", "hex"), "こんにちは"],
    ["Shift-JIS kanji alone", Buffer.from("947a904d8a4a8e6e", "hex"), "配信開始"],
  ])("reads %s", (_name, file, expected) => expect(decodeText(file)).toBe(expected));

  it.each([
    ["Windows-1252 or Windows-1250", "m\xe8ne"],
    ["no encoding that we know", "a\xa4\xa6b \x81\x8d"],
    ["UTF-8 mixed with Windows-1252", "caf\xc3\xa9 caf\xe9"],
    ["binary data", "\0\x01"],
  ])("names the row that is in %s", (_name, message) => {
    expect(() => read(bytes(`url,message\n${FOX},hi\n${FOX},${message}\n`))).toThrow(/Row 3: the encoding/);
  });

  it("takes a stated encoding, unless the text is Unicode", () => {
    expect(decodeText(Buffer.from("bfaacabcd6b1b2a5", "hex"), "gb18030")).toBe("开始直播");
    expect(decodeText(Buffer.from("开始"), "gb18030")).toBe("开始");
  });
});

describe("a table", () => {
  const expected = {
    url: FOX,
    channel: { id: CHANNEL },
    roles: { role: { id: ROLE } },
    options: { message: "Hi, all" },
  };

  it.each([
    ["commas", `url,channel,role,message\n${FOX},${CHANNEL},${ROLE},"Hi, all"`],
    ["semicolons", `sep=;\r\nURL;Channel;Role;Message\r\n${FOX};${CHANNEL};${ROLE};Hi, all\r\n`],
    ["tabs", `Message\tgroup\tROLE_ID\tChannel ID\tLink\nHi, all\t\t${ROLE}\t${CHANNEL}\t${FOX}`],
    [
      "a title and blank rows",
      `Our "best, links\n\nurl,channel,role,message\n,,,\n${FOX},${CHANNEL},${ROLE},"Hi, all"\n\n`,
    ],
    ["padding and mentions", `url, channel, role, message\n ${FOX} , <#${CHANNEL}>, <@&${ROLE}>, "Hi, all" `],
    ["a code block", `\`\`\`csv\nurl,channel,role,message\n${FOX},${CHANNEL},${ROLE},"Hi, all"\n\`\`\`\n`],
    ["ids kept as text", `url,channel,role,message\n${FOX},'${CHANNEL},="${ROLE}","Hi, all"`],
  ])("reads %s", (_name, file) => expect(parsedRowsOf(file)).toMatchObject([expected]));

  it("keeps a blank cell apart from none", () => {
    const [blank, none] = parsedRowsOf(`url,role,message,title\n${FOX},,,\n${FOX},None,none,none`);
    expect([blank.roles.role, blank.options]).toEqual([undefined, {}]);
    expect([none.roles.role, none.options]).toEqual([null, { message: "", titleFilter: [] }]);
  });

  it("numbers rows as a spreadsheet does, and says which columns it ignores", () => {
    const file = `Title\nurl,message,notes\n\n${FOX},"two\nlines"\n${FOX}`;
    expect(read(file).rows.map(({ number }) => number)).toEqual([4, 5]);
    expect(notesOf(file)).toEqual(["Ignored these columns: notes"]);
  });

  it.each(["1.23457E+18", "1,23457E+18", "1.2345678901234568e18"])("refuses the id %s as rounded", (id) => {
    expect(() => parsedRowsOf(`url;channel\n${FOX};${id}`)).toThrow(
      /`channel` id .* rounded by a spreadsheet/,
    );
  });

  it.each([
    [`url,message\n${FOX},Hi, all`, /more cells than the header/],
    [`url,message\n${FOX},ok\n${FOX},"Hi`, /Row 3: a quotation mark/],
    [`url,message\n${FOX},"Hi\n${FOX},"Ho"`, /Row 2: a quotation mark/],
    [`url,link\n${FOX},${FOX}`, /`url` appears twice/],
    [`url,cooldown\n${FOX},soon`, /whole number of minutes/],
    [`url,channel\n,${CHANNEL}`, /no link/],
    [`Post ${FOX} in ${CHANNEL}`, /no header/],
    ["url,channel\n", /no links/],
    ['{"guilds":{},\n"a" 1}', /not valid JSON.*line 2/],
    ['{"streams":[]}', /not from Onair/],
    ['{"guilds":{"1":{"streamers":7}}}', /guilds.1.streamers/],
    ['{"format":"onair","version":2,"servers":{}}', /newer Onair/],
  ])("explains what is wrong with %j", (file, cause) => expect(() => parsedRowsOf(file)).toThrow(cause));

  it("refuses unread what is far past a limit of rows, but not for the empty rows at its end", () => {
    const readTwo = (file) => readContents(Buffer.from(file), { maxRows: 2 });
    expect(readTwo(`url,role\n${FOX},\n${",\n".repeat(500)}`).rows).toHaveLength(1);
    for (const file of [`${FOX}\n`.repeat(21), `${FOX} `.repeat(70), `{"guilds":[${"1,".repeat(201)}`]) {
      expect(() => readTwo(file)).toThrow("up to 2 rows");
    }
  });

  it("refuses a file over 5 MB", () => {
    expect(() => readContents(Buffer.alloc(MAX_BYTES + 1))).toThrow("over 5 MB");
  });
});

it("finds the links of a list among titles, bullets and comments", () => {
  const file = `My streamers\n\n- Fox: <${FOX}>\n# kick.com/gone\nkick.com/heron, picarto.tv/owl # later\nfernowl`;
  expect(read(file).rows.map(({ number, cells, problem }) => [number, cells.url, Boolean(problem)])).toEqual([
    [3, FOX, false],
    [5, "kick.com/heron", false],
    [5, "picarto.tv/owl", false],
    [6, "fernowl", true],
  ]);
});

describe("another bot's file", () => {
  it("keeps Red's bare ids exact, with a row for each channel", () => {
    const youtubeId = "UCaaaaaaaaaaaaaaaaaaaaaa";
    const file = `// A comment\n{"26262626":{"GLOBAL":{"streams":[
      {"type":"TwitchStream","name":"mossfox","id":"4411","channels":[${CHANNEL},9007199254740993]},
      {"type":"YoutubeStream","name":"Fern \\"12\\" Owl\\\\","id":"${youtubeId}","channels":[${CHANNEL}]},
      {"type":"PicartoStream","name":"heron","id":null,"channels":[${CHANNEL}]}]}}}`;
    expect(cellsOf(file)).toEqual([
      { url: FOX, channel: CHANNEL, "permanent-id": "twitch:4411" },
      { url: FOX, channel: "9007199254740993", "permanent-id": "twitch:4411" },
      {
        url: `https://www.youtube.com/channel/${youtubeId}`,
        channel: CHANNEL,
        "permanent-id": `youtube:${youtubeId}`,
      },
      { url: "https://picarto.tv/heron", channel: CHANNEL },
    ]);
  });

  it("translates DiscordTwitchAnnouncer's placeholders and mentions", () => {
    const streamers = [
      { name: "mossfox", streamerId: "4411" },
      { name: "owl", message: "@everyone @here %title%", announcementChannel: "77" },
    ];
    const message = `<@&${ROLE}> %name% is %status% in %GAME%: %link%`;
    const file = JSON.stringify({ guilds: { 5: { announcementChannel: CHANNEL, message, streamers } } });
    expect(parsedRowsOf(file)).toMatchObject([
      {
        permanentId: { platform: "twitch", channelId: "4411" },
        channel: { id: CHANNEL },
        roles: { role: { id: ROLE } },
        options: { message: "{name} is LIVE in {category}: {url}" },
      },
      {
        channel: { id: "77" },
        roles: { role: { name: "@everyone" } },
        options: { message: "@here {title}" },
      },
    ]);
    expect(notesOf(file)).toEqual([expect.stringMatching(/ping nobody: 2$/)]);
  });

  it("reports streamer-alerts rows of platforms that we lack", () => {
    const streamers = ["youtube", "kick", "rumble"].map((platform) => ({
      platform,
      username: "owl",
      channelId: CHANNEL,
    }));
    const { rows } = read(JSON.stringify({ 5: { streamers } }));
    expect(rows.slice(0, 2)).toMatchObject([
      { guildId: "5", cells: { url: "https://www.youtube.com/@owl", channel: CHANNEL } },
      { guildId: "5", cells: { url: "https://kick.com/owl", channel: CHANNEL } },
    ]);
    expect(() => parseRow(rows[2], platforms)).toThrow("rumble is not supported");
  });
});

describe("an export", () => {
  const watch = {
    platform: "twitch",
    channelId: "4411",
    profile: { url: FOX },
    destinationId: CHANNEL,
    options: {},
  };
  const guildsWith = (changes) => new Map([["5", { ...emptyGuild(), watches: [{ ...watch, ...changes }] }]]);
  const unit = fc.constantFrom(..."=+-@＝'\";,\t\n| a1/é配", "none");
  const messages = fc.string({ unit, maxLength: 8 }).map((text) => text.trim());

  it("gives back any message, and no separator makes a formula of it", () => {
    const property = fc.property(messages, (message) => {
      const options = {
        message,
        categoryFilter: ["-Slots, Dice", "=Art"],
        titleFilter: ['"Live"', '12" Vinyl', "a、b"],
      };
      const csv = writeCsv(guildsWith({ options }));
      for (const file of [csv, writeJson(guildsWith({ options }))]) {
        expect(parsedRowsOf(file).map((parsed) => parsed.options)).toEqual([options]);
      }
      expect(
        parse(csv, { bom: true })
          .flat()
          .filter((cell) => /^\s*[=+\-@＝]/.test(cell)),
      ).toEqual([]);
      expect(csv).not.toMatch(/[;\t\n]"*[=+\-@＝]/);
    });
    fc.assert(property, { seed: 6, numRuns: 150 });
  });

  it("from before filters could be quoted keeps its quotation marks", () => {
    const titleFilter = ['"Cook', "Stack", 'Serve!"', '-"Live"'];
    const id = "twitch:4411~d57cd4";
    const csv = `url,title,permanent-id\n${FOX},"""Cook, Stack, Serve!"", -""Live""",${id}`;
    const json = JSON.parse(writeJson(guildsWith({ options: { titleFilter } })));
    json.servers[0].watches[0]["permanent-id"] = id;
    for (const file of [csv, JSON.stringify(json)]) {
      expect(parsedRowsOf(file)).toMatchObject([
        { options: { titleFilter }, permanentId: { channelId: "4411" } },
      ]);
    }
  });

  it("has no id that a spreadsheet would take for a number", () => {
    const id = "1234567890123450000";
    const csv = writeCsv(
      guildsWith({ destinationId: id, memberId: id, forumTagId: id, options: { roleId: id } }),
    );
    expect(parse(csv, { bom: true })[1].filter((cell) => /^\d/.test(cell))).toEqual([]);
    const [{ channel, roles, tag, memberId }] = parsedRowsOf(csv);
    expect([channel, roles.role, tag, memberId]).toEqual([{ id }, { id }, { id }, id]);
  });

  it("follows the link, not the permanent id, once the link is edited", () => {
    const csv = writeCsv(guildsWith({}));
    expect(parsedRowsOf(csv)[0].permanentId).toEqual({ platform: "twitch", channelId: "4411" });
    expect(parsedRowsOf(csv.replace("mossfox", "fernowl"))[0].permanentId).toBeUndefined();
  });
});

it("shows progress through a slow import, and reports the rows that it has no time for", async () => {
  let now = 0;
  const guild = emptyGuild();
  const channel = { id: CHANNEL, type: "text", server: { id: "5", roles: [] }, tags: [], check() {} };
  const channelOf = async (url) => {
    now += 1000;
    return { platform: "twitch", id: url, name: url, url };
  };
  const importer = new Importer(
    { channel: async () => channel },
    {
      platforms,
      lookups: { by: () => ({ channelOf }) },
      guilds: { get: async () => guild, update: async (_id, change) => change(guild) },
      clock: { now: () => now },
      maxWatchesPerServer: 500,
    },
  );
  const progress = [];
  const links = Array.from({ length: 102 }, (_, index) => FOX + index).join("\n");
  const report = await importer.run(read(links), {
    onProgress: (done) => progress.push(done),
    deadline: 60_000,
  });
  expect(progress[0]).toBe(0);
  expect(progress.at(-1)).toBeGreaterThan(90);
  expect(guild.watches).toHaveLength(100);
  expect(report.failures.map(({ subject, error }) => [subject.number, error.message])).toEqual([
    [101, expect.stringContaining("ran out of time")],
    [102, expect.stringContaining("ran out of time")],
  ]);
});

it("downloads only from Discord, and no more than the limit", async ({ onTestFinished }) => {
  const fetch = vi.spyOn(globalThis, "fetch").mockResolvedValue(new Response(Buffer.alloc(MAX_BYTES + 1)));
  onTestFinished(() => fetch.mockRestore());
  const api = "https://discord.invalid/api";
  await expect(download("https://elsewhere.invalid/a.csv", api)).rejects.toThrow("could not download");
  expect(fetch).not.toHaveBeenCalled();
  await expect(download("https://discord.invalid/attachments/a.csv", api)).rejects.toThrow("over 5 MB");
});
