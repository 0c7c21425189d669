import { z } from "zod";

export const channelStatusSchema = z.object({
  /** The last answer from the platform about this channel. */
  checkedAt: z.number().optional(),
  nextCheckAt: z.number().optional(),
  /** How soon after a start to expect the post, at worst. */
  expectedDelayMs: z.number(),
  /** The same for a stream that was scheduled ahead, where that is sooner. */
  scheduledDelayMs: z.number().optional(),
  /** The platform pushes this channel's starts. */
  isPushed: z.boolean(),
  /** Why push is not working, in the platform's words. */
  pushProblem: z.string().optional(),
  /** The host that is asked, on a platform whose hosts the operator lists. */
  host: z.string().optional(),
  /** The last read of its calendar failed. */
  isScheduleFailing: z.boolean().optional(),
  /** Why the last check failed: an SDK error code. */
  problem: z.object({ code: z.string(), since: z.number(), retryAt: z.number().optional() }).optional(),
});

export type ChannelStatus = z.infer<typeof channelStatusSchema>;
