import { setTimeout as sleep } from "node:timers/promises";
import { twitch as twitchPlugin } from "../src/plugins/index.js";
import type { Channel } from "../src/sandbox/discord/index.js";
import { MINUTE, SECOND } from "../src/util/time.js";
import { addPushWatches, MAX_PUSH_P95_MS, timeStarts } from "./push.js";
import {
  atMost,
  count,
  duration,
  exactly,
  type Figure,
  percentile,
  reported,
  spread,
} from "./support/figures.js";
import { Random } from "./support/random.js";
import { Rig, until } from "./support/rig.js";

const LOOKUPS = 1000;
const QUIET_SERVERS = 40;
const WATCHES_PER_QUIET_SERVER = 25;
const POLL_PERIOD_MS = twitchPlugin.watching.intervalSeconds * SECOND;

/** `push` again, with more channels to poll, while members paste enough links to use up their share of Twitch's limit. */
export function fairness(): Promise<Figure[]> {
  return Rig.use(async (rig) => {
    const watches = addPushWatches(rig);
    const quietIds = addQuietWatches(rig);
    const links = Array.from({ length: LOOKUPS }, (_, index) => ({
      channel: rig.addServer(),
      url: addLink(rig, index),
    }));
    const polls = notePolls(rig, quietIds);
    await rig.start();
    await rig.subscribed(watches.length);
    // Subscribing has used up the limit, which takes a minute to fill again.
    await sleep(MINUTE);

    const startedAt = Date.now();
    const [delays] = await Promise.all([
      sleep(MINUTE / 3).then(() => timeStarts(rig, watches)),
      paste(links),
    ]);
    const isAnswered = ({ channel }: Link): boolean => channel.posts.length > 0;
    await until(() => links.every(isAnswered), POLL_PERIOD_MS);
    const gaps = polls.flatMap((times) => gapsSince(startedAt, [...times, Date.now()]));
    const longestGap = Math.round(percentile(gaps, 100) / SECOND) * SECOND;
    return [
      atMost("Longest time between two polls of a channel", longestGap, POLL_PERIOD_MS, duration),
      atMost("Event to post, p95", percentile(delays, 95), MAX_PUSH_P95_MS, duration),
      reported("Event to post", spread(delays)),
      exactly("Posts", delays.length, watches.length),
      reported("Links that got a card", `${count(links.filter(isAnswered).length)} of ${count(LOOKUPS)}`),
    ];
  });
}

interface Link {
  channel: Channel;
  url: string;
}

/** Watches of channels that stay offline. Returns their ids. */
function addQuietWatches(rig: Rig): string[] {
  return Array.from({ length: QUIET_SERVERS }, () => rig.addServer()).flatMap((channel, server) =>
    Array.from({ length: WATCHES_PER_QUIET_SERVER }, (_, index) => {
      const streamer = rig.twitch.stage.add(`quiet${server}_${index}`);
      rig.watch(streamer, channel);
      return streamer.id;
    }),
  );
}

/** A link that nobody else pastes: a video's, a live channel's or an offline one's, in turn. */
function addLink({ twitch }: Rig, index: number): string {
  const streamer = twitch.stage.add(`pasted${index}`);
  if (index % 3 === 0) return twitch.videoUrl(streamer, twitch.stage.upload(streamer));
  if (index % 3 === 1) twitch.stage.goLive(streamer);
  return twitch.channelUrl(streamer);
}

/** At random moments of one minute, so that some come in bursts. */
async function paste(links: readonly Link[]): Promise<void> {
  const random = new Random("fairness");
  await Promise.all(
    links.map(async ({ channel, url }) => {
      await sleep(random.between(0, MINUTE));
      channel.guild.owner.say(channel, url);
    }),
  );
}

/** For each channel, the times at which Twitch is asked whether it is live. */
function notePolls({ twitch }: Rig, channelIds: readonly string[]): number[][] {
  const polls = new Map(channelIds.map((id): [string, number[]] => [id, []]));
  const handle = twitch.handle.bind(twitch);
  twitch.handle = (request) => {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname === "/helix/streams")
      for (const id of searchParams.getAll("user_id")) polls.get(id)?.push(Date.now());
    return handle(request);
  };
  return [...polls.values()];
}

/** The gaps that end after `startedAt`. Before the first poll, the gap reaches back for ever. */
function gapsSince(startedAt: number, times: readonly number[]): number[] {
  return times.flatMap((time, index) => (time > startedAt ? [time - (times[index - 1] ?? 0)] : []));
}
