import type { z } from "zod";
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
  readBatch,
  type UrlMatch,
  validate,
} from "../../../sdk/index.js";
import { getByIds, getList, HELIX_LIMIT, only, pageSize, toPage } from "../api.js";
import type { TwitchContext } from "../arguments.js";
import { toArchive, toClip } from "../mapper.js";
import { isClip, isNumericId } from "../matchers.js";
import { clipSchema, gameSchema, itemIdSchema, userSchema, videoSchema } from "../schemas.js";

const archiveSchema = videoSchema.transform(toArchive);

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
  // Unlike videos, clips come in pages of 20 even when asked for by id.
  const clips = await getByIds(rest, "/clips", ids.filter(Boolean), { first: String(HELIX_LIMIT) });
  return readBatch(rest.platform, ids, clips, { idOf: itemIdSchema, schema: await completing(rest, clips) });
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
  return toPage(list, validate.readable(archiveSchema).parse(list.data));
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
  return toPage(list, validate.readable(await completing(rest, list.data)).parse(list.data));
}

async function batchGetVideos(rest: TwitchContext, asked: string[]): Promise<BatchResult<Archive>> {
  const ids = asked.filter(isNumericId);
  const videos = await getByIds(rest, "/videos", ids).catch((error: unknown) => {
    // Helix answers 404 when it knows none of the ids.
    if (error instanceof NotFoundError) return [];
    throw error;
  });
  return readBatch(rest.platform, ids, videos, { idOf: itemIdSchema, schema: archiveSchema });
}

/** A schema that fills in the channels and games that these clips only refer to. */
async function completing(rest: TwitchContext, items: unknown[]): Promise<z.ZodType<Clip>> {
  const clips = validate.readable(clipSchema).parse(items);
  const [owners, games] = await Promise.all([
    lookUp(
      rest,
      "/users",
      userSchema,
      clips.map((clip) => clip.broadcaster_id),
    ),
    lookUp(
      rest,
      "/games",
      gameSchema,
      clips.flatMap((clip) => clip.game_id ?? []),
    ),
  ]);
  return clipSchema.transform((clip) =>
    toClip(clip, owners.get(clip.broadcaster_id), games.get(clip.game_id ?? "")?.name),
  );
}

/** A failure gives nothing, since a clip is still worth showing without these details. */
async function lookUp<Item>(
  rest: TwitchContext,
  path: string,
  schema: z.ZodType<Item>,
  ids: string[],
): Promise<ReadonlyMap<string, Item>> {
  const items = await getByIds(rest, path, ids).catch(() => []);
  return readBatch(rest.platform, ids, items, { idOf: itemIdSchema, schema }).values;
}
