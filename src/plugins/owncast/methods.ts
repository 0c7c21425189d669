import {
  type Broadcast,
  type Channel,
  type ChannelRef,
  hlsStreams,
  type PluginContext,
  type StreamSource,
  type UrlMatch,
} from "../../sdk/index.js";
import { fetchProfile, fetchStatus, latestProfile, originOf, type Profile } from "./api.js";

function toChannelRef(host: string, origin: string, profile: Profile | undefined): ChannelRef {
  return { id: host, name: profile?.name.trim() || host, url: `${origin}/` };
}

export async function getChannel(rest: PluginContext, id: string): Promise<Channel> {
  const origin = originOf(rest, id);
  const { host } = new URL(origin);
  const profile = await fetchProfile(rest, host);
  return {
    ...toChannelRef(host, origin, profile),
    platform: rest.platform,
    thumbnail: { url: `${origin}/logo/external`, width: 300, height: 300 },
    description: profile.summary || undefined,
    mature: profile.nsfw,
  };
}

export async function listBroadcasts(rest: PluginContext, host: string): Promise<Broadcast[]> {
  const status = await fetchStatus(rest, host);
  if (!status.online) return [];
  // There is no broadcast id. Each reconnect makes a new one of these, which the bot's grace period joins.
  const id = `${host}/${status.lastConnectTime ?? "live"}`;
  const profile = await latestProfile(rest, host);
  const origin = originOf(rest, host);
  const channel = toChannelRef(host, origin, profile);
  return [
    {
      type: "broadcast",
      platform: rest.platform,
      id,
      title: status.streamTitle,
      description: profile?.summary ?? "",
      tags: profile?.tags ?? [],
      url: channel.url,
      // Only the profile says whether the picture is for adults.
      thumbnail: profile && { url: `${origin}/thumbnail.jpg`, width: 1280, height: 720 },
      channel,
      mature: profile?.nsfw,
      viewerCount: status.viewerCount,
      startedAt: status.startedAt ?? new Date(rest.clock.now()),
      startEstimated: status.startedAt ? undefined : true,
      raw: status,
    },
  ];
}

/** The playlist also answers while the server is offline, with a placeholder clip. */
export async function getStreams(rest: PluginContext, { id: host }: UrlMatch): Promise<StreamSource> {
  const [live] = await listBroadcasts(rest, host);
  if (!live) return { entries: [] };
  const entries = await hlsStreams(rest, `${originOf(rest, host)}/hls/stream.m3u8`);
  return { entries, id: live.id, title: live.title, author: live.channel.name };
}
