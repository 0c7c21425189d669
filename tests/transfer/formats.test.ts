import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { catalogues } from "../../src/i18n/index.js";
import { builtinPlugins } from "../../src/plugins/index.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { doubtsAbout } from "../../src/transfer/apply/doubts.js";
import { readContents, readImportFile } from "../../src/transfer/read/file.js";
import { parseRow } from "../../src/transfer/read/parse-row.js";
import { withoutMarkdown } from "../../src/util/without-markdown.js";

const platforms = UnifiedClient.create({ plugins: builtinPlugins });
const [FOX, OWL] = ["https://www.twitch.tv/mossfox", "https://kick.com/owl_"];
const [CHANNEL, ROLE] = ["1234567890123456789", "2234567890123456781"];
const YOUTUBE_ID = `UC${"c".repeat(21)}A`;
const YOUTUBE = `https://www.youtube.com/channel/${YOUTUBE_ID}`;

const read = (file) => readContents(Buffer.from(file));
const cellsOf = (file) => read(file).rows.map(({ cells }) => cells);
const linksOf = (file) => read(file).rows.map((row) => parseRow(row, platforms).url);
const optionsOf = (file) => read(file).rows.map((row) => parseRow(row, platforms).options);
const notesIn = ({ notes }) => withoutMarkdown(notes.map((note) => note(catalogues.en)).join("\n"));

describe("pasted text", () => {
  it.each([
    `**${FOX}** ~~${OWL}~~`,
    `__${FOX}__ and ||${OWL}||`,
    `#1 Fox ${FOX}.\n#2 Owl: ${OWL}!`,
    `狐：${FOX}、${OWL}です。`,
    `「${FOX}」（${OWL}）`,
    `[${FOX}](${FOX}) \`${OWL}\`…`,
    `${FOX}${OWL}`,
    `${FOX}🦊 <:owl:${ROLE}> owl→${OWL}?`,
    `1.${FOX}\u200b\n2)${OWL.replace("_", "\\_")}`,
    `Fox, ${FOX}\nOwl, see ${OWL}`,
    `Name,Twitch,Kick\nFox,${FOX},${OWL}`,
    `url,group\n**${FOX}** / ${OWL},birds`,
  ])("gives both links of %j", (file) => expect(linksOf(file)).toEqual([FOX, OWL]));

  it("keeps a handle in Japanese whole", () => {
    expect(cellsOf("見て youtube.com/@柚子ねこ。")).toEqual([{ url: "youtube.com/@柚子ねこ" }]);
  });

  it.each([
    `${FOX}\n# ${OWL}`,
    `// ${OWL}\n${FOX}`,
    `${FOX} # ${OWL}`,
    `From ${OWL}\nurl,role\n${FOX},`,
    `url,also\n${FOX},${OWL}`,
    `url,role\n${FOX},\n#${OWL},`,
  ])("names the link that it leaves out of %j", (file) => {
    expect(linksOf(file)).toEqual([FOX]);
    expect(notesIn(read(file))).toContain(`not imported (1): ${OWL}`);
  });
});

describe("a table's columns", () => {
  it.each([
    ["Channel Id,Channel Url,Channel Title", "Channel Id, Channel Title"],
    ["Kanal-ID,Kanal-URL,Kanaltitel", "Kanal-ID, Kanaltitel"],
    ["チャンネル ID,チャンネルの URL,チャンネルのタイトル", "チャンネル ID, チャンネルのタイトル"],
    ["频道 ID,频道网址,频道标题", "频道 ID, 频道标题"],
    ["Идентификатор канала,URL канала,Название канала", "Идентификатор канала, Название канала"],
  ])("are found in Takeout's %s", (header, dropped) => {
    const file = `${header}\n${YOUTUBE_ID},${YOUTUBE},"Moth, Pale"\n`;
    expect(cellsOf(file)).toEqual([{ url: YOUTUBE }]);
    expect(notesIn(read(file))).toContain(`Ignored these columns: ${dropped}`);
  });

  it.each([
    `${FOX},${CHANNEL},${ROLE},Fox is on`,
    `Our list\n\n${FOX};${CHANNEL};${ROLE};Fox is on`,
    `配信URL,通知先,ロール,メッセージ\n${FOX},${CHANNEL},${ROLE},Fox is on`,
    `消息\t身份组\t频道\t链接\nFox is on\t${ROLE}\t${CHANNEL}\t${FOX}`,
  ])("are told in %j", (file) => {
    expect(cellsOf(file)).toEqual([{ url: FOX, channel: CHANNEL, role: ROLE, message: "Fox is on" }]);
  });

  it("are told when a message has another separator in it, or rows end in one", () => {
    expect(cellsOf(`${FOX};${CHANNEL};Fox is on;\n${OWL};${CHANNEL};Owl, at last;`)).toEqual([
      { url: FOX, channel: CHANNEL, message: "Fox is on" },
      { url: OWL, channel: CHANNEL, message: "Owl, at last" },
    ]);
  });

  it("are told in spite of one bad cell", () => {
    expect(cellsOf(`${FOX},${CHANNEL}\n${OWL},ask Fern`).map(({ channel }) => channel)).toEqual([
      CHANNEL,
      "ask Fern",
    ]);
  });

  it("include an id that a spreadsheet has formatted", () => {
    const [row] = read(`${FOX};1.234.567.890.123.456.789`).rows;
    expect(parseRow(row, platforms).channel).toEqual({ id: CHANNEL });
  });

  it("are named when they are guessed or dropped", () => {
    const file = `Moss Fox,<@&${ROLE}>,${FOX},owes me money`;
    expect(cellsOf(file)).toEqual([{ url: FOX, role: `<@&${ROLE}>` }]);
    expect(notesIn(read(file))).toMatch(/2 → role, 3 → url\nIgnored these columns: 1, 4$/);
  });

  it.each(["platform,username\n", "Site,Channel\n", "平台,用户名\n", ""])(
    "give links from a platform and a name under %j",
    (header) => {
      expect(linksOf(`${header}Twitch,mossfox\nkick,@owl_\nYouTube,${YOUTUBE_ID}`)).toEqual([
        FOX,
        OWL,
        YOUTUBE,
      ]);
    },
  );

  it.each([
    ["SHOWROOM", "moss_fox", "https://www.showroom-live.com/r/moss_fox"],
    ["치지직", "0a".repeat(16), `https://chzzk.naver.com/${"0a".repeat(16)}`],
    ["Afreeca TV", "mossfox", "https://www.sooplive.com/station/mossfox"],
  ])("make a link from a name on %s", (platform, name, link) => {
    expect(linksOf(`platform,username\n${platform},${name}`)).toEqual([link]);
  });

  it("prefer a user name to a display name, and name a platform that we lack", () => {
    expect(linksOf("Name,Platform,Username\nMoss,twitch,mossfox")).toEqual([FOX]);
    expect(() => linksOf("platform,name\nrumble,owl")).toThrow("rumble is not supported");
  });

  it.each([
    "WAHR;FALSCH",
    "VRAI;FAUX",
    "VERDADERO;FALSO",
    "ИСТИНА;ЛОЖЬ",
    "PRAWDA;FAŁSZ",
    "DOĞRU;YANLIŞ",
    "はい;いいえ",
    "是;否",
  ])("take %s for true and false", (cells) => {
    expect(optionsOf(`url;thread;publish\n${FOX};${cells}`)).toEqual([{ thread: true, publish: false }]);
  });
});

describe("a note in a filter's column", () => {
  it.each(["N/A", "Any", "ALL", "-", "なし"])("is no filter if it is %s", (cell) => {
    expect(optionsOf(`url,category,cooldown\n${FOX},${cell},-`)).toEqual([{ categoryFilter: [] }]);
  });

  it.each([
    ["title", "Moss the Fox", ["filter-is-name"]],
    ["title", "苔きつね", ["filter-is-name"]],
    ["title", "met at the con last year in May", ["filter-is-note"]],
    ["category", "Friends", ["filter-is-note"]],
    ["category", "Moss", []],
    ["title", "speedrun", []],
    ["title", "-mossfox", []],
  ])("is judged: %s %s", (column, cell, codes) => {
    const [row] = read(`url,${column}\n${FOX},${cell}`).rows;
    expect(doubtsAbout(row, parseRow(row, platforms), "苔きつね").map(({ code }) => code)).toEqual(codes);
  });
});

it("reads NewPipe's and a feed reader's subscriptions", () => {
  expect(linksOf(JSON.stringify({ subscriptions: [{ service_id: 0, url: YOUTUBE, name: "Moth" }] }))).toEqual(
    [YOUTUBE],
  );
  const opml = `<?xml version="1.0"?>\n<opml><body><outline text="Q&A">
    <outline xmlUrl="https://www.youtube.com/feeds/videos.xml?channel_id=${YOUTUBE_ID}"/>
    <outline xmlUrl="https://feeds.example/1" htmlUrl="${FOX}"/></outline></body></opml>`;
  expect(linksOf(opml)).toEqual([YOUTUBE, FOX]);
  expect(() => read(opml.slice(0, -20))).toThrow("not valid OPML");
});

describe("a workbook", () => {
  const text = (at, value) => `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (number, ...cells) => `<row r="${number}">${cells.join("")}</row>`;

  function workbook(...sheets) {
    const each = (write) => sheets.map((_, index) => write(index + 1)).join("");
    const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const parts = {
      "xl/workbook.xml": `<workbook xmlns:r="${relations}"><sheets>${each((id) => `<sheet name="Tab${id}" sheetId="${id}" r:id="r${id}"/>`)}</sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": `<Relationships>${each((id) => `<Relationship Id="r${id}" Type="${relations}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}</Relationships>`,
      ...Object.fromEntries(
        sheets.map((rows, index) => [
          `xl/worksheets/sheet${index + 1}.xml`,
          `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
        ]),
      ),
    };
    return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
  }

  it("gives its first sheet with links, and names the others and the ids that were rounded", async () => {
    const sheet = [
      row(2, text("A2", "URL"), text("B2", "Channel"), text("C2", "Thread"), text("D2", "Cooldown")),
      row(3, text("A3", FOX), text("B3", CHANNEL), '<c r="C3" t="b"><v>1</v></c><c r="D3"><v>5</v></c>'),
      row(5, text("A5", OWL), '<c r="B5"><v>1234567890123456768</v></c>'),
    ].join("");
    const contents = await readImportFile(workbook(row(1, text("A1", "Read me")), sheet));
    const [good, rounded] = contents.rows;
    expect(parseRow(good, platforms)).toMatchObject({
      url: FOX,
      channel: { id: CHANNEL },
      options: { thread: true, cooldownMinutes: 5 },
    });
    expect(rounded.number).toBe(5);
    expect(() => parseRow(rounded, platforms)).toThrow("rounded by a spreadsheet");
    expect(notesIn(contents)).toContain("ignored these: Tab1");
  });

  it.each([
    ["unpacks too far", () => workbook(" ".repeat(21 * 2 ** 20)), "over 20 MB"],
    ["has a far cell", () => workbook(row(1048576, text("XFD1048576", FOX))), "too many cells"],
    ["is cut short", () => workbook(row(1, text("A1", FOX))).subarray(0, 200), "Save the sheet as CSV"],
    ["is another archive", () => zipSync({ "a.txt": strToU8(FOX) }), "Save the sheet as CSV"],
    ["is an .xls file", () => Buffer.from("d0cf11e0a1b1", "hex"), "Save the sheet as CSV"],
  ])("is refused if it %s", async (_name, file, cause) => {
    await expect(readImportFile(file())).rejects.toThrow(cause);
  });
});

it.each(["{Streamer}!", "{game}", "{LINK}"])("knows a message by %s where there is no header", (message) => {
  expect(optionsOf(`${message},${FOX}\n${message},${OWL}`)).toEqual([{ message }, { message }]);
});
