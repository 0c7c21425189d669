import {
  type Content,
  type Page,
  type SearchOptions,
  UnsupportedError,
  validate,
} from "../../../sdk/index.js";
import { getList, pageSize, toPage } from "../api.js";
import type { TwitchContext } from "../arguments.js";
import { itemIdSchema } from "../schemas.js";
import { batchGetBroadcasts, listBroadcasts } from "./channels.js";
import { listArchives } from "./content.js";

export async function search(rest: TwitchContext, options: SearchOptions): Promise<Page<Content>> {
  const { status = "live", channelId, query = "" } = options;
  if (channelId && status !== "upcoming") return searchChannel(rest, channelId, options);
  if (status === "live" && query.trim()) return searchLive(rest, options);
  throw new UnsupportedError(
    rest.platform,
    "Twitch can search live channels by name, and one channel's recordings.",
  );
}

async function searchChannel(
  rest: TwitchContext,
  channelId: string,
  { status, query = "", cursor, limit }: SearchOptions,
): Promise<Page<Content>> {
  const page: Page<Content> =
    status === "ended"
      ? await listArchives(rest, channelId, cursor, limit)
      : { items: await listBroadcasts(rest, channelId), hasMore: false };
  return {
    ...page,
    items: page.items.filter(({ title }) => title.toLowerCase().includes(query.toLowerCase())),
  };
}

/** A search hit has no stream id, audience or preview, so the streams themselves are fetched. */
async function searchLive(
  rest: TwitchContext,
  { query, limit, cursor, languageCode }: SearchOptions,
): Promise<Page<Content>> {
  const hits = await getList(rest, "/search/channels", {
    query,
    live_only: "true",
    first: pageSize(limit),
    after: cursor,
  });
  const ids = validate.readable(itemIdSchema).parse(hits.data);
  const { values } = await batchGetBroadcasts(rest, ids);
  const streams = ids.flatMap((id) => values.get(id) ?? []);
  return toPage(
    hits,
    languageCode ? streams.filter((stream) => stream.languageCode === languageCode) : streams,
  );
}
