import type { PushEvent } from "../../../sdk/index.js";
import { fetchChannelInfos } from "../api.js";
import type { TwitchContext } from "../arguments.js";
import { toPushedBroadcast } from "../mapper.js";
import { onlineEventSchema } from "../schemas.js";

export const START = "stream.online";
export const END = "stream.offline";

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
  const timeout = new AbortController();
  const cancel = rest.clock.after(DETAILS_TIMEOUT_MS, () => timeout.abort());
  // The rest of push is background work. An announcement waits for this call, so it ranks with the polls.
  const pressing: TwitchContext = {
    ...rest,
    request: (request) => rest.request({ ...request, priority: undefined }),
  };
  const infos = await fetchChannelInfos(pressing, [channelId], AbortSignal.any([stopped, timeout.signal]));
  cancel();
  return { type: "live", broadcast: toPushedBroadcast(event, infos.get(channelId)) };
}
