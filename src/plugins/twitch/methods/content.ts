import {
  type Archive,
  type ArchiveListOptions,
  type BatchResult,
  type Broadcast,
  type Clip,
  type ClipOptions,
  type Content,
  NotFoundError,
  type Page,
  type UrlMatch,
} from "../../../sdk/index.js";
import type { TwitchContext } from "../arguments.js";
import { getByIds, getList, only, pageSize, toPage } from "../helix.js";
import { readBatch, readItems } from "../items.js";
import { toArchive, toClip } from "../mapper.js";
import { isClip, isNumericId } from "../matchers.js";
import { clipSchema, gameSchema, type HelixClip, itemIdSchema, userSchema, videoSchema } from "../schemas.js";

export async function getContent(rest: TwitchContext, id: string, link?: UrlMatch): Promise<Content> {
  const fetchMany = isClip(id, link) ? batchGetClips : batchGetVideos;
  return only<Content>(rest, id, await fetchMany(rest, [id]));
}

export async function batchGetContents(rest: TwitchContext, ids: string[]): Promise<BatchResult<Content>> {
  const slugs = ids.filter((id) => isClip(id));
  const [videos, clips] = await Promise.all([batchGetVideos(rest, ids), batchGetClips(rest, slugs)]);
  return {
    values: new Map<string, Content>([...videos.values, ...clips.values]),
    errors: new Map([...videos.errors, ...clips.errors]),
  };
}

export async function batchGetClips(rest: TwitchContext, ids: string[]): Promise<BatchResult<Clip>> {
  const clips = await getByIds(rest, "/clips", ids.filter(Boolean));
  const map = await clipMapper(rest, clips);
  return readBatch(ids, clips, { platform: rest.platform, idSchema: itemIdSchema, schema: clipSchema, map });
}

export async function listArchives(
  rest: TwitchContext,
  channelId: string,
  cursor?: string,
  size?: number,
  { videoType = "archive", period, sort }: ArchiveListOptions = {},
): Promise<Page<Archive>> {
  const query = { user_id: channelId, type: videoType, period, sort, first: pageSize(size), after: cursor };
  const list = await getList(rest, "/videos", query);
  return toPage(list, readItems(list.data, videoSchema, toArchive));
}

export async function resolveArchive(rest: TwitchContext, live: Broadcast): Promise<Archive | null> {
  const { items } = await listArchives(rest, live.channel.id);
  return items.find(({ sessionId }) => sessionId === live.id) ?? null;
}

export async function listClips(
  rest: TwitchContext,
  channelId: string,
  { startedAt, endedAt, isFeatured, limit, cursor }: ClipOptions = {},
): Promise<Page<Clip>> {
  // Helix ignores an end without a start, and takes a start without an end to mean one week.
  const period = (startedAt ?? endedAt) && {
    started_at: (startedAt ?? new Date(0)).toISOString(),
    ended_at: (endedAt ?? new Date(rest.clock.now())).toISOString(),
  };
  const list = await getList(rest, "/clips", {
    broadcaster_id: channelId,
    ...period,
    is_featured: isFeatured?.toString(),
    first: pageSize(limit),
    after: cursor,
  });
  return toPage(list, readItems(list.data, clipSchema, await clipMapper(rest, list.data)));
}

async function batchGetVideos(rest: TwitchContext, asked: string[]): Promise<BatchResult<Archive>> {
  const ids = asked.filter(isNumericId);
  const videos = await getByIds(rest, "/videos", ids).catch((error: unknown) => {
    // Helix answers 404 when it knows none of the ids.
    if (error instanceof NotFoundError) return [];
    throw error;
  });
  return readBatch(ids, videos, {
    platform: rest.platform,
    idSchema: itemIdSchema,
    schema: videoSchema,
    map: toArchive,
  });
}

/** Looks up the channels and games that clips only refer to. A clip is still worth showing without them. */
async function clipMapper(
  rest: TwitchContext,
  items: unknown[],
): Promise<(clip: HelixClip, raw: unknown) => Clip> {
  const lookUp = (path: string, idOf: (clip: HelixClip) => string | undefined): Promise<unknown[]> => {
    const ids = readItems(items, clipSchema, idOf).filter((id) => id !== undefined);
    return getByIds(rest, path, ids).catch(() => []);
  };
  const [users, games] = await Promise.all([
    lookUp("/users", (clip) => clip.broadcaster_id),
    lookUp("/games", (clip) => clip.game_id),
  ]);
  const owners = new Map(readItems(users, userSchema, (user) => [user.id, user] as const));
  const names = new Map(readItems(games, gameSchema, ({ id, name }) => [id, name] as const));
  return (clip, raw) => toClip(clip, raw, owners.get(clip.broadcaster_id), names.get(clip.game_id ?? ""));
}
