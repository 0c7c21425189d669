import { NotFoundError, type PluginContext, parseWith, UnavailableError } from "../../sdk/index.js";
import {
  type History,
  historySchema,
  pastProgrammesSchema,
  runningProgrammesSchema,
  type WatchPage,
  watchPageSchema,
} from "./schemas.js";

/** The page is for logged-in adults only. */
export class AgeGateError extends UnavailableError {
  constructor() {
    super("niconico", "the programme is age-restricted and needs a login");
  }
}

/** Takes `lv123`, `ch123` or `user/123`. The last two give the latest programme, however long ago it ended. */
export async function fetchWatchPage(rest: PluginContext, subject: string): Promise<WatchPage> {
  const { headers, data } = await rest.request({
    method: "GET",
    path: `/watch/${subject}`,
    responseType: "text",
    redirect: "manual",
  });
  if (headers.get("location")?.includes("age_auth")) throw new AgeGateError();
  return parseWith(rest.platform, watchPageSchema, data);
}

/** A user's programmes, newest first. */
export async function fetchHistory(
  rest: PluginContext,
  userId: string,
  limit: number,
  offset = 0,
): Promise<History> {
  if (!/^\d+$/.test(userId)) throw new NotFoundError(rest.platform, userId);
  const { data } = await rest.request({
    method: "GET",
    path: "/front/api/v2/user-broadcast-history",
    query: {
      providerId: userId,
      providerType: "user",
      isIncludeNonPublic: "false",
      offset: String(offset),
      limit: String(limit),
      withTotalCount: "false",
    },
    schema: historySchema,
  });
  return data;
}

/** The programme that a channel's own site shows as running. */
export async function fetchRunningId(rest: PluginContext, channelId: string): Promise<string | undefined> {
  const { data } = await rest.request({
    method: "GET",
    path: `https://ch.nicovideo.jp/${channelId}/live`,
    responseType: "text",
    schema: runningProgrammesSchema,
  });
  return data[0];
}

export async function fetchPastIds(rest: PluginContext, channelId: string, page: number): Promise<string[]> {
  const { data } = await rest.request({
    method: "GET",
    path: "https://sp.ch.nicovideo.jp/api/past_lives/",
    query: { page: String(page), channel_id: channelId },
    responseType: "text",
    schema: pastProgrammesSchema,
  });
  return data;
}
