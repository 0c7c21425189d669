import type { CrowdMember } from "../../sandbox/demo-crowd.js";
import { memberStreamers } from "../../sandbox/demo-members.js";
import type { Cast } from "../../sandbox/demo-streamers.js";
import type { Example } from "../../sandbox/page/client/protocol.js";
import { type DemoPageOptions, serveDemoPage } from "../../sandbox/page/index.js";
import type { LoopbackServer } from "../../sandbox/serve.js";
import { systemClock } from "../../sdk/clock.js";
import { signInLink } from "./dashboard.js";
import type { DemoBot } from "./demo-bot.js";

type Placement = Pick<DemoPageOptions, "port" | "scripts">;

const ALWAYS_OFFERED: Example[] = ["/watch list", "/stream platforms"].map((text) => ({ label: text, text }));

/** Has the owner watch the cast and put up a board, through the bot's own commands, and then serves the page. */
export async function serveSimulatedPage(
  bot: DemoBot,
  cast: Cast,
  placement: Placement,
): Promise<LoopbackServer> {
  const { owner, streams, board, fans } = bot;
  const { solo, simulcaster, alreadyLive, others } = cast;
  await Promise.all([
    ...[solo, ...others].map(({ url }) => owner.run(streams, "watch add", { url, role: fans })),
    ...simulcaster.links.map(({ url }) =>
      owner.run(streams, "watch add", { url, role: fans, group: simulcaster.name }),
    ),
  ]);
  await owner.run(board, "watch board");
  const role = owner.guild.createRole({ name: "streaming-now" });
  await owner.run(streams, "settings streaming", { role, channel: streams, voice: true });
  owner.say(
    streams,
    [
      `Welcome! The bot is watching every streamer in the panel but ${alreadyLive.name}.`,
      `- Press **Go live** for ${solo.name}, change the title, then press **End** to get the summary.`,
      `- ${simulcaster.name} streams on three platforms at once, and gets one card.`,
      `- <#${board.id}> holds the board of who is live.`,
      "- Bramble and Otter are members here, and get a role and a card when they stream.",
      "- After `/follow add`, the bot's messages to you appear under the channels.",
    ].join("\n"),
  );
  const examples = [
    { label: "Paste a link", text: `Look at this: ${alreadyLive.url}` },
    { label: "/stream resolve", text: `/stream resolve url:${alreadyLive.url}` },
    { label: "/watch add", text: `/watch add url:${alreadyLive.url} role:@${fans.name}` },
    { label: "A team", text: `/watch add url:${cast.teamUrl}` },
    { label: "A category", text: `/watch add url:${cast.categoryUrl}` },
    { label: "A schedule", text: `/watch edit watch:${solo.name} kinds:live,reminder` },
    { label: "/follow add", text: `/follow add url:${solo.url}` },
    {
      label: "Changes and clips",
      text: `/watch edit watch:${solo.name} kinds:live,category-change,title-change,clip`,
    },
    { label: "Pin and rename", text: `/watch extras watch:${solo.name} pin:True rename:True` },
    ...ALWAYS_OFFERED,
  ];
  const streamers = [solo, simulcaster, alreadyLive, ...others, ...memberStreamers(owner.guild)];
  return servePage(bot, { streamers, examples, live: false, ...placement });
}

/** Fills the server with so many invented streamers' watches, which may be none, and then serves the page. */
export async function serveCrowdPage(
  bot: DemoBot,
  crowd: readonly CrowdMember[],
  placement: Placement,
): Promise<LoopbackServer> {
  const { streams, engine } = bot;
  const place = { destinationId: streams.id, destinationType: "text", addedAt: systemClock.now() } as const;
  await engine.guilds.update(streams.guild.id, (record) => {
    record.watches = crowd.map((streamer) => ({ ...streamer, ...place, options: {} }));
  });
  return servePage(bot, { streamers: [], examples: ALWAYS_OFFERED, live: false, ...placement });
}

export function serveLivePage(bot: DemoBot, placement: Placement): Promise<LoopbackServer> {
  bot.owner.say(
    bot.streams,
    "Welcome! Paste a link to a real stream, or watch a channel with `/watch add`. " +
      "`/stream platforms` says which platforms still need keys in `.env`.",
  );
  return servePage(bot, { streamers: [], examples: ALWAYS_OFFERED, live: true, ...placement });
}

function servePage(
  bot: DemoBot,
  options: Omit<DemoPageOptions, "member" | "dashboardLink">,
): Promise<LoopbackServer> {
  const visitor = { member: bot.visitor, dashboardLink: (): Promise<string> => signInLink(bot) };
  return serveDemoPage({ ...options, ...visitor }).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === "EADDRINUSE" ? "is in use" : `cannot be opened (${cause.code})`;
    throw new Error(
      `Port ${options.port} ${reason}. Choose another with --port, or leave that out for any free one.`,
      { cause },
    );
  });
}
