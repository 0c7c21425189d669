import type { PushEvent } from "../../../sdk/index.js";
import type { TwitchContext } from "../arguments.js";
import { toPushedBroadcast } from "../mapper.js";
import { channelInfoSchema, type HelixChannelInfo, listSchema, onlineEventSchema } from "../schemas.js";

/** The longest that an announcement waits for its title. */
const DETAILS_TIMEOUT_MS = 2000;

/** Reads a `stream.online` event. A rerun, or a body that we cannot read, is left for the listing to judge. */
export async function readOnlineEvent(
  rest: TwitchContext,
  channelId: string,
  raw: unknown,
  stopped: AbortSignal,
): Promise<PushEvent> {
  const event = onlineEventSchema.safeParse(raw).data;
  if (!event) return { type: "changed", channelId };
  const info = await fetchDetails(rest, channelId, stopped);
  return { type: "live", broadcast: toPushedBroadcast(event, info) };
}

/** `/channels` has the title and category at once, where `/streams` trails by up to a minute. */
async function fetchDetails(
  rest: TwitchContext,
  channelId: string,
  stopped: AbortSignal,
): Promise<HelixChannelInfo | undefined> {
  const timeout = new AbortController();
  const cancel = rest.clock.after(DETAILS_TIMEOUT_MS, () => timeout.abort());
  try {
    const { data } = await rest.request({
      method: "GET",
      path: "/channels",
      query: { broadcaster_id: channelId },
      schema: listSchema,
      maxRetries: 0,
      signal: AbortSignal.any([stopped, timeout.signal]),
    });
    return channelInfoSchema.parse(data.data[0]);
  } catch (error) {
    rest.logger.debug({ err: error, channelId }, "Announcing a Twitch stream without its title");
    return undefined;
  } finally {
    cancel();
  }
}
