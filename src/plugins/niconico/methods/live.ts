import {
  type Broadcast,
  type Channel,
  Content,
  NotFoundError,
  type PluginContext,
  parseWith,
  UnsupportedError,
} from "../../../sdk/index.js";
import { AgeGateError, fetchHistory, fetchRunningId, fetchWatchPage } from "../api.js";
import { fromItem, fromPage, isChannelId, ownerOfItem, ownerOfPage, subjectOf } from "../mapper.js";
import { type HistoryItem, historyItemSchema, idleItemSchema } from "../schemas.js";

/** Reservations may sort ahead of the running programme. */
const HISTORY_DEPTH = 10;

export async function getContent(rest: PluginContext, id: string): Promise<Content> {
  if (!/^lv\d+$/i.test(id)) throw new NotFoundError(rest.platform, id);
  return fromPage(await fetchWatchPage(rest, id.toLowerCase()), rest.clock.now());
}

export async function getChannel(rest: PluginContext, given: string): Promise<Channel> {
  const id = given.toLowerCase();
  if (/^lv\d+$/.test(id)) throw new UnsupportedError(rest.platform, "This programme has no owner to follow.");
  if (!/^(?:ch)?\d+$/.test(id)) throw new NotFoundError(rest.platform, given);
  try {
    return ownerOfPage(await fetchWatchPage(rest, subjectOf(id)), id);
  } catch (error) {
    if (!(error instanceof AgeGateError) || isChannelId(id)) throw error;
    const [latest] = (await fetchHistory(rest, id, 1)).programsList;
    if (!latest) throw error;
    return { ...ownerOfItem(parseWith(rest.platform, historyItemSchema, latest), id), mature: true };
  }
}

export async function listBroadcasts(rest: PluginContext, id: string): Promise<Broadcast[]> {
  const programme = await (isChannelId(id) ? programmeOfChannel : programmeOfUser)(rest, id);
  return programme && Content.isBroadcast(programme) ? [programme] : [];
}

async function programmeOfChannel(rest: PluginContext, id: string): Promise<Content> {
  const latest = await fetchWatchPage(rest, id);
  // The watch page sometimes keeps an ended programme while the next one runs.
  const runningId = latest.program.status === "ON_AIR" ? undefined : await fetchRunningId(rest, id);
  return fromPage(runningId ? await fetchWatchPage(rest, runningId) : latest, rest.clock.now(), id);
}

async function programmeOfUser(rest: PluginContext, id: string): Promise<Content | undefined> {
  const { programsList } = await fetchHistory(rest, id, HISTORY_DEPTH);
  const candidates = programsList.filter((item) => !idleItemSchema.safeParse(item).success);
  if (candidates.length === 0) return undefined;
  // An unreadable item may be the running programme, so it is an error unless another one is.
  const running = candidates.find((item) => historyItemSchema.safeParse(item).success) ?? candidates[0];
  return withPageDetails(rest, parseWith(rest.platform, historyItemSchema, running), id);
}

/** Only the watch page has the category and the visits, but a stream is not missed for want of them. */
async function withPageDetails(rest: PluginContext, item: HistoryItem, userId: string): Promise<Content> {
  const listed = fromItem(item, rest.clock.now(), userId);
  try {
    const page = await fetchWatchPage(rest, listed.id);
    return page.program.status === "RELEASED" ? listed : fromPage(page, rest.clock.now(), userId);
  } catch (error) {
    if (error instanceof AgeGateError) return { ...listed, mature: true };
    // The page is also what tells whether the picture is fit for everyone.
    return { ...listed, thumbnail: undefined };
  }
}
