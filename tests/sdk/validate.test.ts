import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { parseWith, validate } from "../../src/sdk/index.js";

const rootOf = (text: string) => validate.xml().pipe(validate.xpathFind("/*")).parse(text);
const video = rootOf(
  '<video src="a.mp4"><source height="360">low</source><source height="720">high</source></video>',
);
const bare = rootOf("<video/>");
const texts = (...values: string[]) => values.map((text) => expect.objectContaining({ text }));

describe("the table for people coming from Streamlink", () => {
  // Input, output, and an input that must fail.
  const cases: Record<string, [unknown, unknown, unknown]> = {
    validate: ["a", "a", 1],
    all: ["ab", "ab", "a"],
    any: [1, 1, true],
    none_or_all: [null, null, "a"],
    optional: [undefined, undefined, 1],
    transform: ["12", 12, "x"],
    list: [
      [1, 2],
      [1, 2],
      [1, "2"],
    ],
    union: ["[1]", [1], 1],
    union_get: [{ a: 1, b: 2 }, [1, 2], { a: 1 }],
    regex: ["x?id=42", { id: 42 }, "id=none"],
    xml_element: [video, video, bare],
    attr: [video, "a.mp4", bare],
    get: [{}, 0, { a: "1" }],
    contains: ["x/api/y", "x/api/y", "x"],
    startswith: ["https://a", "https://a", "http://a"],
    endswith: ["a.m3u8", "a.m3u8", "a.mpd"],
    length: ["abc", "abc", "abcd"],
    getattr: [new URL("https://example.tv/a"), "example.tv", {}],
    hasattr: [{ a: null, b: 1 }, { a: null, b: 1 }, { b: 1 }],
    filter: [[1, 2, 3], [2, 3], "123"],
    map: [[1, 2], [2, 4], ["1"]],
    url: ["https://example.tv/a.m3u8?b", "https://example.tv/a.m3u8?b", "https://example.tv/a?b.m3u8"],
    parse_html: ["<p>a &amp; <b>b", texts("a & b")[0], 1],
    parse_json: ['{"a":1}', { a: 1 }, "{"],
    parse_xml: ["<a>x<![CDATA[<y>]]></a>", texts("x<y>")[0], "<a><b></a>"],
    parse_qsd: ["?token=a%20b", { token: "a b" }, "other=1"],
    xml_find: [video, texts("low")[0], bare],
    xml_findall: [video, texts("low", "high"), "<video/>"],
    xml_findtext: [video, "low", bare],
    xml_xpath: [video, texts("360", "720"), {}],
    xml_xpath_string: [video, "high", null],
  };
  const page = readFileSync(new URL("../../docs/validation.md", import.meta.url), "utf8");
  const table = page.slice(page.indexOf("## Coming from Streamlink"));
  const rows = [...table.matchAll(/^\| `(\w+)` \| `([^`]+)`/gm)].map(([, name, code]) => [name, code]);

  it("has a row for every validator", () => {
    expect(rows.map(([name]) => name)).toEqual(Object.keys(cases));
  });

  it.each(rows)("%s is %s", (name, code) => {
    const schema = new Function("z", "validate", `return ${code}`)(z, validate);
    const [input, output, bad] = cases[name];
    expect(schema.parse(input)).toEqual(output);
    expect(schema.safeParse(bad).success).toBe(false);
  });
});

describe("pipelines", () => {
  const embedded = validate
    .html()
    .pipe(validate.xpathString("//script[@id='state']/@data-props"))
    .pipe(validate.json(z.object({ programme: z.object({ title: z.string() }) })));
  const pageWith = (props: string) =>
    `<!doctype html><div @click="go" :a=b><script id=state data-props="${props.replaceAll('"', "&quot;")}"></script>`;

  it("reads JSON from an attribute of a sloppy page", () => {
    expect(embedded.parse(pageWith('{"programme":{"title":"夜"}}'))).toEqual({ programme: { title: "夜" } });
  });

  it("names the platform and the path of a fault", () => {
    expect(() => parseWith("example", embedded, pageWith('{"programme":{}}'))).toThrow(
      /^example: unexpected reply at programme\.title/,
    );
  });

  it("reads prefixed names with no set-up, and tells them from unprefixed ones", () => {
    const entries = validate
      .xml()
      .pipe(validate.xpathFindAll("/feed/entry"))
      .pipe(
        z.array(validate.xpathFields({ id: "v:id", title: "title", art: "m:art/@url", gone: "at:gone" })),
      );
    const feed = `\uFEFF<?xml version="1.0"?><feed xmlns="urn:atom" xmlns:v="urn:v"><entry xmlns:m="urn:m">
      <id>atom</id><v:id>a1</v:id><m:title>other</m:title><title>Mine</title><m:art url="u"/></entry></feed>`;
    expect(entries.parse(feed)).toEqual([{ id: "a1", title: "Mine", art: "u", gone: undefined }]);
  });

  it("gives the same groups each time for a global pattern", () => {
    const schema = validate.regex(/(a)(?<rest>b)/g);
    const groups = { 0: "ab", 1: "a", 2: "b", rest: "b" };
    expect([schema.parse("ab"), schema.parse("ab")]).toEqual([groups, groups]);
  });
});

describe("lenient schemas", () => {
  it("keeps the readable items of a list, with or without a picture", () => {
    const list = validate.readable(z.object({ id: z.string(), art: validate.image(16, 9) }));
    const items = [{ id: "a", art: "//img.example/a" }, { id: 2 }, { id: "c", art: "" }, { id: "d" }];
    expect(list.parse(items)).toEqual([
      { id: "a", art: { url: "https://img.example/a", width: 16, height: 9 } },
      { id: "c" },
      { id: "d" },
    ]);
  });
});

describe("limits", () => {
  const nested = (open: string, close: string, depth: number) => open.repeat(depth) + close.repeat(depth);

  it.each([
    ["JSON", validate.json(), "[", "]"],
    ["HTML", validate.html(), "<div>", "</div>"],
    ["XML", validate.xml(), "<a b='>'>", "</a>"],
  ])("%s is bounded in depth and size", (_format, schema, open, close) => {
    expect(schema.safeParse(nested(open, close, 250)).success).toBe(true);
    expect(() => schema.parse(nested(open, close, 100_000))).toThrow("deeper than 256");
    expect(() => schema.parse(" ".repeat(5_000_001))).toThrow("longer than 5000000");
  });

  it("does not count brackets in JSON strings or tags in XML comments as depth", () => {
    const brackets = `\\"${"[".repeat(300)}`;
    expect(validate.json().parse(JSON.stringify(brackets))).toBe(brackets);
    expect(validate.xml().parse(`<a><!--${"<b>".repeat(300)}-->${"<c/>".repeat(300)}x</a>`).text).toBe("x");
  });

  it.each(['<!ENTITY e SYSTEM "entity.txt">', '<!ENTITY e "ha">', '<!ENTITY % e SYSTEM "entity.txt">'])(
    "refuses %s",
    (declaration) => {
      expect(() => validate.xml().parse(`<!DOCTYPE a [${declaration}]><a>&e;</a>`)).toThrow(
        "entity declarations",
      );
    },
  );

  it("ignores an outside DTD", () => {
    expect(validate.xml().parse('<!DOCTYPE a SYSTEM "absent.dtd"><a>x</a>').text).toBe("x");
  });
});

describe("a time without a zone", () => {
  it.each([
    ["+09:00", "2026-03-01 02:00:05", "2026-02-28T17:00:05Z"],
    ["-03:30", "2026-03-01T22:00:00", "2026-03-02T01:30:00Z"],
  ] as const)("is read at the offset %s", (offset, text, instant) => {
    expect(validate.localTime(offset).parse(text)).toEqual(new Date(instant));
  });

  it.each(["", "0000-00-00 00:00:00", "2026-02-30 10:00:00", "2026-03-01", "2026-03-01 10:00:00Z"])(
    "is not %j",
    (text) => expect(() => parseWith("example", validate.localTime("+09:00"), text)).toThrow("local time"),
  );
});
