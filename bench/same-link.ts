import type { Channel } from "../src/sandbox/discord/index.js";
import type { PlatformName, PlatformSandbox } from "../src/sandbox/platforms/index.js";
import { atMost, count, exactly, type Figure, reported } from "./support/figures.js";
import { twurple, unifiedLive, withPlatforms } from "./support/peers.js";
import { Rig } from "./support/rig.js";

const SERVERS = 40;
const TITLE = "Opening night";

/** Makes a client, and a function that fetches what a card needs: the channel and its stream. */
type Peer = (platforms: PlatformSandbox) => (handle: string) => Promise<unknown>;

const unifiedLiveLookup: Peer = (platforms) => {
  const client = unifiedLive(platforms);
  return async (handle) => client.listBroadcasts("twitch", (await client.getChannel("twitch", handle)).id);
};

const twurpleLookup: Peer = (platforms) => {
  const { users, streams } = twurple(platforms);
  return (handle) =>
    Promise.all([users.getUserByNameBatched(handle), streams.getStreamByUserNameBatched(handle)]);
};

/** A live channel's link is pasted in many servers in the same instant. */
export async function sameLink(): Promise<Figure[]> {
  const ours = await Rig.use(async (rig) => {
    const channels = Array.from({ length: SERVERS }, () => rig.addServer());
    await rig.start();
    return [
      ...(await paste(rig.platforms, "twitch", "Twitch", channels)),
      ...(await paste(rig.platforms, "youtube", "YouTube", channels)),
    ];
  });
  return [
    ...ours,
    reported("Twitch: calls by unified-live", count(await callsBy(unifiedLiveLookup))),
    reported("Twitch: calls by twurple's batched lookups", count(await callsBy(twurpleLookup))),
  ];
}

async function paste(
  platforms: PlatformSandbox,
  name: PlatformName,
  label: string,
  channels: Channel[],
): Promise<Figure[]> {
  const site = platforms.platform(name);
  const cardFor = async (channel: Channel, url: string): Promise<string> => {
    const message = channel.guild.owner.say(channel, url);
    return (await channel.waitForPost(({ replyTo }) => replyTo === message)).text;
  };
  // A running bot has its access token already.
  for (const channel of channels.slice(0, 1))
    await cardFor(channel, site.channelUrl(site.stage.add("emberowl")));

  const streamer = site.stage.add("mossfox");
  site.stage.goLive(streamer, { title: TITLE });
  const callsBefore = platforms.calls(name);
  const cards = await Promise.all(channels.map((channel) => cardFor(channel, site.channelUrl(streamer))));
  return [
    atMost(`${label}: calls`, platforms.calls(name) - callsBefore, 3),
    exactly(`${label}: live cards`, cards.filter((text) => text.includes(TITLE)).length, SERVERS),
  ];
}

function callsBy(peer: Peer): Promise<number> {
  return withPlatforms(async (platforms) => {
    const { stage } = platforms.platform("twitch");
    const lookUp = peer(platforms);
    await lookUp(stage.add("emberowl").handle);
    const streamer = stage.add("mossfox");
    stage.goLive(streamer);
    const callsBefore = platforms.calls("twitch");
    await Promise.all(Array.from({ length: SERVERS }, () => lookUp(streamer.handle)));
    return platforms.calls("twitch") - callsBefore;
  });
}
