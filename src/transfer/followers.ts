import { z } from "zod";
import { userIdOf } from "../store/followers.js";
import { type GuildRecord, guildSchema, snowflake } from "../store/records/guild.js";

/** A member who follows streamers, as the operator's export has them. Their chat's id belongs to one application. */
export const followerSchema = z.object({
  id: snowflake,
  locale: guildSchema.shape.locale,
  suspended: z.boolean().optional(),
  follows: z.array(
    z.object({ platform: z.string(), id: z.string().min(1), name: z.string(), url: z.string() }),
  ),
});

export type Follower = z.infer<typeof followerSchema>;

export function followerFields(recordId: string, { locale, removedAt, watches }: GuildRecord): Follower {
  return {
    id: userIdOf(recordId),
    locale,
    suspended: removedAt === undefined ? undefined : true,
    follows: watches.map(({ platform, channelId: id, profile: { name, url } }) => ({
      platform,
      id,
      name,
      url,
    })),
  };
}
