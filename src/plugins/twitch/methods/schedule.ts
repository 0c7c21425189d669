import { z } from "zod";
import { NotFoundError, type ScheduledBroadcast } from "../../../sdk/index.js";
import type { TwitchContext } from "../arguments.js";
import { channelRef } from "../mapper.js";
import { id, instant, optionalText } from "../schemas.js";

const MAX_SEGMENTS = 25;

const time = instant.transform((text) => new Date(text));

const scheduleSchema = z.object({
  data: z.object({
    broadcaster_login: id,
    broadcaster_name: optionalText,
    // One that cannot be read fails the whole answer, since leaving it out would call it off.
    segments: z
      .array(
        z.object({
          id,
          start_time: time,
          title: optionalText,
          canceled_until: optionalText,
          category: z.object({ name: optionalText }).nullish(),
        }),
      )
      .nullish(),
    vacation: z.object({ start_time: time, end_time: time }).nullish(),
  }),
});

/** Each occurrence of a weekly segment comes with an id of its own. */
export async function listSchedule(
  rest: TwitchContext,
  channelId: string,
  from: Date,
): Promise<ScheduledBroadcast[]> {
  const query = {
    broadcaster_id: channelId,
    start_time: `${from.toISOString().slice(0, 19)}Z`,
    first: String(MAX_SEGMENTS),
  };
  const reply = await rest
    .request({ method: "GET", path: "/schedule", query, schema: scheduleSchema })
    .catch((error: unknown) => {
      // This is how Helix says that the channel has no schedule.
      if (error instanceof NotFoundError) return undefined;
      throw error;
    });
  if (!reply) return [];
  const { segments, vacation, broadcaster_login, broadcaster_name } = reply.data.data;
  const channel = channelRef(channelId, broadcaster_login, broadcaster_name);
  const isInVacation = (start: Date): boolean =>
    Boolean(vacation && start >= vacation.start_time && start <= vacation.end_time);
  return (segments ?? [])
    .filter(({ canceled_until, start_time }) => !canceled_until && !isInVacation(start_time))
    .map((segment) => ({
      type: "scheduled",
      platform: rest.platform,
      id: segment.id,
      title: segment.title ?? "",
      description: "",
      tags: [],
      url: channel.url,
      channel,
      category: segment.category?.name,
      scheduledStartAt: segment.start_time,
      raw: segment,
    }));
}
