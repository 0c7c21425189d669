import { z } from "zod";
import { snowflake } from "./watch-options.js";

export const erasureTargetSchema = z.object({ kind: z.enum(["server", "user"]), id: snowflake });

export type ErasureTarget = z.infer<typeof erasureTargetSchema>;

const leftoverSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("liveRole"), roleId: z.string() }),
  z.object({ kind: z.literal("event") }),
  z.object({ kind: z.enum(["card", "board", "pin", "name"]), channelId: z.string() }),
]);

/** Something that Discord did not let the bot take back, and that a moderator must remove. */
export type Leftover = z.infer<typeof leftoverSchema>;

export const erasureResultSchema = z.object({
  /** Whether anything was stored. */
  wasFound: z.boolean(),
  leftovers: z.array(leftoverSchema),
  /** Servers with a damaged record, which could not be searched for a user. */
  damagedGuildIds: z.array(z.string()),
  /** False if the database's files may still hold the deleted rows. */
  isCompacted: z.boolean(),
});

export type ErasureResult = z.infer<typeof erasureResultSchema>;
