import { z } from "zod";
import {
  type Broadcast,
  type Channel,
  PlatformDisabledError,
  type StreamSource,
  UnsupportedError,
  type UrlMatch,
  ValidationError,
} from "../../sdk/index.js";
import type { Context } from "./arguments.js";
import { NO_RECORDINGS, PLATFORM } from "./errors.js";
import { idOf, isRecording, nameOf } from "./links.js";
import { handledLink, playingAt, versionOf } from "./program.js";
import { playsRecording, streamIdOf } from "./replies.js";

export async function checkReady(rest: Context): Promise<string> {
  return `Found Streamlink ${await versionOf(rest)}.`;
}

/** It asks the site nothing, since Streamlink knows nothing of a channel that is offline. */
export async function getChannel(rest: Context, address: string): Promise<Channel> {
  const id = channelIdOf(rest, address);
  const url = await handledLink(rest, id);
  return { platform: PLATFORM, id, url, name: (await lastAuthor(rest, id)) ?? nameOf(id) };
}

export async function listBroadcasts(rest: Context, address: string): Promise<Broadcast[]> {
  const id = channelIdOf(rest, address);
  const url = await handledLink(rest, id);
  const playing = await playingAt(rest, url);
  if (!playing || playsRecording(playing)) return [];
  const { entries: _addresses, ...metadata } = playing;
  const name = (await updatedAuthor(rest, id, metadata.author)) ?? nameOf(id);
  const streamId = streamIdOf(playing);
  return [
    {
      type: "broadcast",
      platform: PLATFORM,
      id: streamId ? `${id}#${streamId}` : id,
      idIsUnique: streamId !== undefined,
      title: metadata.title ?? "",
      description: "",
      tags: [],
      category: metadata.category,
      url,
      channel: { id, name, url },
      startedAt: new Date(rest.clock.now()),
      startEstimated: true,
      raw: metadata,
    },
  ];
}

export async function getStreams(rest: Context, link: UrlMatch): Promise<StreamSource> {
  // The SDK runs this method also for a plugin that is off.
  if (!rest.allowsUnofficial) throw new PlatformDisabledError(PLATFORM, ["UNOFFICIAL_ROUTES"]);
  const url = await handledLink(rest, pageIdOf(rest, link.id));
  const { plugin: _name, ...source } = (await playingAt(rest, url)) ?? { entries: [] };
  return source;
}

/** An id from an import or the API has passed no matcher. */
function pageIdOf(rest: Context, address: string): string {
  const id = idOf(address);
  if (id && rest.listedHosts?.find(id)) return id;
  throw new ValidationError("VALIDATION_INVALID_URL", "That is no page of a site in STREAMLINK_HOSTS", {
    platform: PLATFORM,
  });
}

function channelIdOf(rest: Context, address: string): string {
  const id = pageIdOf(rest, address);
  if (isRecording(id)) throw new UnsupportedError(PLATFORM, NO_RECORDINGS);
  return id;
}

/** A failing database costs the name, and not the answer. */
function lastAuthor({ cache }: Context, id: string): Promise<string | undefined> {
  return cache.get(`author:${id}`, z.string()).catch(() => undefined);
}

/** Keeps the name for the time offline. Only polls do, so that members' links leave nothing stored. */
async function updatedAuthor(
  rest: Context,
  id: string,
  author: string | undefined,
): Promise<string | undefined> {
  const known = await lastAuthor(rest, id);
  if (author && author !== known && !rest.priority)
    await rest.cache.set(`author:${id}`, author).catch(() => {});
  return author ?? known;
}
