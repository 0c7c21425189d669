import { z } from "zod";
import { FEED_URL, playlistOf } from "./addresses.js";
import type { YouTubeContext } from "./arguments.js";

interface Entry {
  id: string;
  /** In ISO 8601 and always UTC, so it sorts as text. */
  published: string;
}

/**
 * Feeds are read by the hundred thousand a day, so they are scanned rather than parsed into a tree.
 * That is safe because titles and descriptions arrive with their `<` escaped.
 */
const feedSchema = z
  .string()
  .refine((text) => text.includes("<feed") && text.trimEnd().endsWith("</feed>"), "not a whole Atom feed")
  .transform((text) => text.split("<entry").slice(1).map(readEntry))
  .refine((entries) => entries.length === 0 || entries.some(Boolean), "no entry has a video id")
  .transform((entries) => entries.filter((entry) => entry !== undefined));

export async function readFeed(rest: YouTubeContext, channelId: string): Promise<string[]> {
  const entries = await fetchEntries(rest, { channel_id: channelId });
  if (!rest.options.membersFeed) return entries.map(({ id }) => id);

  // Most channels have no such playlist, and a failure here must not hide the public videos.
  const playlist = { playlist_id: playlistOf(channelId, "members-only") };
  const forMembers = await fetchEntries(rest, playlist).catch(() => []);
  const newestFirst = [...entries, ...forMembers].sort((a, b) => b.published.localeCompare(a.published));
  return [...new Set(newestFirst.map(({ id }) => id))];
}

async function fetchEntries(rest: YouTubeContext, query: Record<string, string>): Promise<Entry[]> {
  const reply = await rest.request({
    method: "GET",
    path: FEED_URL,
    query,
    responseType: "text",
    schema: feedSchema,
    // Outages last hours, and repeats only bring a block of our address nearer.
    maxRetries: 0,
  });
  return reply.data;
}

function readEntry(markup: string): Entry | undefined {
  const id = /<yt:videoId>\s*([\w-]+)\s*</.exec(markup)?.[1];
  return id ? { id, published: /<published>([^<]*)/.exec(markup)?.[1] ?? "" } : undefined;
}
