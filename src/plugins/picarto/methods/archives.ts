import type { Archive, Broadcast, Page, PluginContext } from "../../../sdk/index.js";
import { fetchChannel, fetchRecordings } from "../api.js";
import { toArchive } from "../mapper.js";
import { pageOf } from "../paging.js";

/** A recording's start is worked out from when it was saved, and so may be a little late. */
const SAVING_DELAY_MS = 5 * 60_000;

async function archivesOf(rest: PluginContext, id: string): Promise<ReturnType<typeof toArchive>[]> {
  const owner = await fetchChannel(rest, "id", id);
  return (await fetchRecordings(rest, owner.name)).map((recording) => toArchive(recording, owner));
}

export async function listArchives(
  rest: PluginContext,
  id: string,
  cursor?: string,
  pageSize?: number,
): Promise<Page<Archive>> {
  return pageOf(await archivesOf(rest, id), cursor, pageSize);
}

/** Nothing ties a recording to its stream but that it was running when the stream was first seen. */
export async function resolveArchive(rest: PluginContext, live: Broadcast): Promise<Archive | null> {
  const seenAt = +live.startedAt;
  const archives = await archivesOf(rest, live.channel.id);
  const firstToEndAfter = archives.findLast(({ publishedAt }) => +publishedAt > seenAt);
  return firstToEndAfter && +firstToEndAfter.startedAt <= seenAt + SAVING_DELAY_MS ? firstToEndAfter : null;
}
