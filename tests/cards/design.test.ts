import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseOptions } from "../../src/admin/options.js";
import { marksOf } from "../../src/announce/messages/history.js";
import {
  followUpCard,
  liveCard,
  reminderCard,
  summaryCard,
  uploadCard,
} from "../../src/cards/announcement.js";
import { doubledInChannelName, liveChannelName, unknownInChannelName } from "../../src/cards/channel-name.js";
import {
  doubledPlaceholders,
  renderPlainTemplate,
  renderTemplate,
  unknownPlaceholders,
} from "../../src/cards/template.js";
import { messageBody } from "../../src/sandbox/discord/schemas/message.js";
import {
  DEFAULT_OPTIONS,
  END_ACTIONS,
  FACTS,
  HERE,
  LOCALES,
  PICTURE_SIZES,
} from "../../src/store/records/guild.js";

const START = Date.UTC(2026, 4, 1, 12);
const URL = "https://streamy.example/mossfox";
const PLACE = { locale: "en", ageRestricted: false };

function stream(airing = {}, name = "mossfox", label = "Streamy") {
  const details = { title: "Night shift", url: URL, category: "Chess", categories: [], kind: "live" };
  const figures = {
    startedAt: START,
    lastSeenAt: START + 90_000,
    snapshot: { takenAt: START, viewerCount: 1234 },
  };
  return {
    appearance: { label, colour: 0x9146ff },
    profile: { name, url: URL },
    airing: {
      ...details,
      ...figures,
      peakViewers: 2000,
      thumbnailUrl: "https://img.example/a.jpg",
      ...airing,
    },
  };
}

const typed = (options) => parseOptions((name) => options[name]);

/** Every card of a watch, with its options as an admin types them. */
function cardsOf(options, { streams = [stream()], roleIds = [], place = PLACE, still = false } = {}) {
  const design = { ...DEFAULT_OPTIONS, ...typed(options) };
  const heading = { guildId: "1", template: design.message, roleIds, notifyRoleId: "7", design };
  const [first] = streams;
  return {
    live: liveCard(streams, heading, place, { still }),
    summary: summaryCard(streams, heading, place),
    followUp: followUpCard(streams, place, design),
    reminder: reminderCard(first, { ...first.airing, scheduledAt: START }, heading, place),
    upload: uploadCard(first, { ...first.airing, publishedAt: START, durationSeconds: 5 }, heading, place),
  };
}

describe("placeholders", () => {
  const values = {
    name: "moss_fox",
    title: "a\\nb {game}",
    category: "Chess",
    url: URL,
    platform: "P",
    time: START,
  };

  it.each([
    ["{Streamer} {NAME} {game} {category}", "moss\\_fox moss\\_fox Chess Chess"],
    ["[Go]({LINK}) [No](https://else.example)", `[Go](${URL}) [No]\\(https://else.example)`],
    ["one\\ntwo\\\\n", "one\ntwo\\\\n"],
    ["{title}", "a\\\\nb {game}"],
    ["{time}{duration}", `<t:${START / 1000}:R>`],
  ])("fills in %s", (template, text) => {
    expect(renderTemplate(template, values, 2000)).toBe(text);
  });

  it.each([
    ["https://x.example/{streamer} {streamer}", "", "https://x.example/moss_fox moss\\_fox"],
    ["https://x.example/?q={title}", "a *b* (@here)", "https://x.example/?q=a%20%2Ab%2A%20%28%40here%29"],
    ["[Go]({link}){title}", "a b", `[Go](${URL})a b`],
    ["[{game}]{title}", "(https:else.example)", "[Chess]\u200b(https:else.example)"],
    ["[{title}]({link})", "a](https:else.example)", `[a\\]\u200b(https:else.example)](${URL})`],
    ["[Go]{title}(https://else.example)", "", "[Go]\u200b(https://else.example)"],
    ["https:{title}", "//else.example", "https:\u200b//else.example"],
  ])("in %s, neither breaks a link nor makes one", (template, title, text) => {
    expect(renderTemplate(template, { ...values, title }, 2000)).toBe(text);
  });

  it("reads a channel's name in the same way", () => {
    expect(liveChannelName("{STREAMER}\\n{Channel}", "news", "{channel}")).toBe("{channel} news");
    expect(unknownInChannelName("{Name} {game} ｛name｝ {user.name}")).toEqual([
      "{game}",
      "｛name｝",
      "{user.name}",
    ]);
  });

  it("escapes nothing where no markdown is rendered", () => {
    expect(renderPlainTemplate("{streamer}\\n{link} {time}", values, 200)).toBe(`moss_fox ${URL}`);
  });

  it("finds those in double braces, and still shows the outer pair", () => {
    expect(doubledPlaceholders("{{Name}} {game} {{who}} {a {title}} {{link}}")).toEqual(["{Name}", "{link}"]);
    expect(doubledInChannelName("{{channel}} {{game}}")).toEqual(["{channel}"]);
    expect(renderTemplate("{{game}}", values, 2000)).toBe("{Chess}");
  });

  it("finds whatever was meant as one", () => {
    const unknown = ["{user.name}", "{ game }", "｛name｝", "{配信者}"];
    expect(unknownPlaceholders(`{GAME} ${unknown.join(" ")} :-} {viewers}`)).toEqual(unknown);
  });
});

describe("what an admin types", () => {
  it.each([
    ["card-color", "f0a", "#FF00AA"],
    ["card-color", "＃９１４６ｆｆ", "#9146FF"],
    ["card-picture-url", "HTTPS://Img.Example/a(1).png", "https://img.example/a%281%29.png"],
    [
      "card-buttons",
      "Shop https://a.example, A | B: https://b.example/x\\nC=https://c.example",
      "Shop | https://a.example/\nA | B | https://b.example/x\nC | https://c.example/",
    ],
    [
      "card-buttons",
      "[Shop](https://a.example/x), Tips <https://b.example/y> Wiki (https://c.example/a_(b))",
      "Shop | https://a.example/x\nTips | https://b.example/y\nWiki | https://c.example/a_%28b%29",
    ],
    ["card-facts", "Viewers category", ["category", "viewers"]],
    ["card-facts", "none", []],
    ["more-roles", "<@&1><@&2> 3, <@&1>", ["1", "2", "3"]],
    ["quiet-hours", "23時〜7時", "23:00-07:00"],
    ["quiet-hours", "23시 30분~7시", "23:30-07:00"],
    ["quiet-hours", "23-7am", "23:00-07:00"],
    ["quiet-hours", "23-7", "23:00-07:00"],
    ["quiet-hours", "11:30 PM to 12am", "23:30-00:00"],
    ["quiet-hours", "２２：００〜２４：００", "22:00-00:00"],
  ])("%s: %s is stored so that it reads the same again", (name, text, stored) => {
    expect(Object.values(typed({ [name]: text }))).toEqual([stored]);
    expect(Object.values(typed({ [name]: String(stored) }))).toEqual([stored]);
  });

  it.each([
    ["card-color", "purple"],
    ["card-color", "255"],
    ["card-picture-url", "https://img.example/{streamer}.png"],
    ["card-picture-url", "https://img.c0m/a.png"],
    ["card-buttons", "Follow {Streamer} | https://a.example"],
    ["card-buttons", "Follow | https://a.example/{name}"],
    ["quiet-hours", "10-11pm"],
    ["card-picture-url", "http://img.example/a.png"],
    ["card-picture-url", "https://nodots/a.png"],
    ["card-picture-url", "https://me:secret@img.example/a.png"],
    ["card-buttons", "https://a.example"],
    ["card-buttons", "Shop | https://a.example and more"],
    ["card-buttons", "A https://a.example ".repeat(6)],
    ["card-buttons", `${"A".repeat(81)} https://a.example`],
    ["card-buttons", `A https://a.example/${"a".repeat(512)}`],
    ["card-facts", "mood"],
    ["more-roles", "@fans"],
    ["more-roles", "1 2 3 4 5 6 7 8 9 10 11"],
    ["quiet-hours", "7-7"],
    ["quiet-hours", "22-25"],
    ["quiet-hours", "22"],
  ])("%s: %s is refused by name", (name, text) => {
    expect(() => typed({ [name]: text })).toThrow(`\`${name}\``);
  });
});

describe("a card of one's own", () => {
  const own = {
    "card-color": "#000000",
    "card-title": "{streamer}: {title}",
    "card-description": "{game}\\n{viewers} watching",
    "card-footer": "Club {streamer}",
    "card-picture": "small",
    "card-picture-url": "https://img.example/own.png",
    "card-facts": "duration",
    "card-buttons": "Shop | https://shop.example",
    "end-message": "Over after {duration}, {viewers} at most",
    "reminder-message": "Soon: {title}",
    "upload-message": "New, {duration} long",
  };

  it("shows each part", () => {
    const { live, summary, reminder, upload } = cardsOf(own);
    expect(live.embeds[0]).toMatchObject({
      color: 0,
      title: "mossfox: Night shift",
      description: "Chess\n1,234 watching",
      footer: { text: "Club mossfox · Streamy · 🔴 Live" },
      image: undefined,
      thumbnail: { url: "https://img.example/own.png" },
      fields: [],
    });
    expect(live.components[0].components.map(({ label }) => label)).toEqual(["Watch", "Shop", "Notify me"]);
    expect([summary, reminder, upload].map(({ content }) => content)).toEqual([
      "Over after 1 min 30 s, 2,000 at most",
      "Soon: Night shift",
      "New, 5 s long",
    ]);
    expect(summary.embeds[0].fields.map(({ name }) => name)).toEqual(["Duration"]);
    expect(upload.embeds[0]).toMatchObject({
      title: "Night shift",
      thumbnail: { url: "https://img.example/a.jpg" },
    });
  });

  it("says the end once where there is a follow-up", () => {
    const { summary, followUp } = cardsOf({ ...own, "on-end": "follow-up" });
    expect([summary.content, followUp.embeds[0].description]).toEqual([
      "",
      "Over after 1 min 30 s, 2,000 at most",
    ]);
  });

  it("keeps the audience off a card that may seldom be edited", () => {
    expect(cardsOf(own, { still: true }).live.embeds[0].description).toBe("Chess\n– watching");
  });

  it("does not let @here carry an @everyone", () => {
    const streams = [stream({ title: "everyone" })];
    const { live } = cardsOf({ message: "@everyone @{title}" }, { streams, roleIds: [HERE] });
    expect(live.content).toMatch(/^@here [^@]+$/);
    expect(live.allowed_mentions).toEqual({ parse: ["everyone"], roles: [] });
  });

  it("takes no mention from a link", () => {
    const streams = [stream({ url: "https://streamy.example/@everyone/@heron/@hereford" })];
    expect(cardsOf({ message: "{link}" }, { streams, roleIds: [HERE] }).live.content).toBe(
      "@here https://streamy.example/%40everyone/@heron/%40hereford",
    );
  });

  it("is accepted by Discord and can be found again, whatever is filled in", () => {
    const pieces = fc.constantFrom(
      ..."{title} {game} {streamer} {link} {time} {duration} \\n \\ * 😀 \u200b \ud83d x".split(" "),
      " ",
    );
    const text = (max) =>
      fc
        .tuple(fc.array(pieces, { maxLength: 6 }), fc.constantFrom(1, 500))
        .map(([some, times]) => some.join("").repeat(times).slice(0, max));
    const options = fc.record({
      message: text(1000),
      "on-end": fc.constantFrom(...END_ACTIONS),
      "card-title": text(256),
      "card-description": text(1000),
      "card-footer": text(200),
      "card-picture": fc.constantFrom(...PICTURE_SIZES),
      "card-facts": fc.subarray([...FACTS]).map(String),
      "card-buttons": fc.constantFrom(
        "",
        `${"😀".repeat(40)} https://a.example/${"a".repeat(190)} `.repeat(5),
      ),
      "end-message": text(1000),
      "reminder-message": text(1000),
      "upload-message": text(1000),
    });
    const roleIds = fc.subarray([
      HERE,
      "1",
      ...Array.from({ length: 30 }, (_, index) => `1000000000000000${index + 100}`),
    ]);
    const world = fc.record({
      words: text(1200),
      count: fc.constantFrom(1, 2, 30),
      locale: fc.constantFrom(...LOCALES),
      roleIds,
    });
    fc.assert(
      fc.property(options, world, (chosen, { words, count, locale, roleIds }) => {
        const streams = Array.from({ length: count }, (_, index) =>
          stream(
            { title: words, category: index + words, url: `${URL}/${"a".repeat(400)}` },
            words,
            "*".repeat(40) + index,
          ),
        );
        const setting = { streams, roleIds, place: { ...PLACE, locale } };
        const standard = cardsOf({}, setting);
        for (const [name, card] of Object.entries(cardsOf(chosen, setting))) {
          expect(messageBody.safeParse(card).error).toBeUndefined();
          expect(card.embeds[0].title).toMatch(/[^\s\u200b]/);
          const { url, timestamp } = marksOf(standard[name]);
          expect(marksOf(card)).toMatchObject({ url, timestamp });
        }
      }),
      { seed: 15, numRuns: 60 },
    );
  });
});
