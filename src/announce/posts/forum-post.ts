import { Routes } from "discord-api-types/v10";
import { z } from "zod";
import type { MessagePayload } from "../../cards/inputs.js";
import type { TrackedMessage } from "../../store/records/delivery.js";
import { DiscordRefusal, hasReason } from "../api/requests.js";
import { type DestinationJob, noteProblem } from "./destination-job.js";

const threadSchema = z.object({
  /** It leaves out the first message. */
  message_count: z.number().optional(),
  thread_metadata: z.object({ archived: z.boolean() }),
});

/**
 * Deleting a post's card would leave the post behind, so this deletes the whole post. One that has replies, or that
 * the bot may not delete, is given `finalForm` and archived.
 */
export async function closeForumPost(
  job: DestinationJob,
  card: TrackedMessage,
  finalForm?: MessagePayload,
  fallback?: MessagePayload,
): Promise<void> {
  if (card.gone || card.archived || !card.message) return;
  const { context, sender, address } = job;
  const route = Routes.channel(card.message.channelId);
  const fetchThread = async (): Promise<z.infer<typeof threadSchema>> =>
    threadSchema.parse(await context.call({ method: "GET", route }));
  try {
    if ((await fetchThread()).message_count === 0) {
      try {
        await context.call({ method: "DELETE", route });
        noteProblem(job, "deletePost", undefined);
        card.gone = true;
        return;
      } catch (error) {
        if (!(error instanceof DiscordRefusal) || error.reason === "channel-deleted") throw error;
        noteProblem(job, "deletePost", error);
      }
    }
    if (finalForm) await sender.update(card, address, finalForm, fallback);
    // An unanswered edit is followed by one more, which would reopen an archived post.
    if (card.contestedUntil !== undefined) return;
    if (!(await fetchThread()).thread_metadata.archived)
      await context.call({ method: "PATCH", route, body: { archived: true } });
    card.archived = true;
  } catch (error) {
    if (!hasReason(error, "channel-deleted")) throw error;
    card.gone = true;
  }
}
