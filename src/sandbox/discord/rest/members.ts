import { createHash } from "node:crypto";
import { z } from "zod";
import { Refusal, refuse } from "../errors.js";
import type { Channel } from "../model/channel.js";
import type { Member } from "../model/member.js";
import type { World } from "../model/world.js";
import { snowflake, text } from "../schemas/common.js";
import { type Call, demand, formOf, guildOf, type Routes } from "./call.js";

const ownProfile = z.object({
  nick: text(0, 32).nullish(),
  avatar: z
    .string()
    .regex(/^data:image\/(?:png|jpeg|gif|webp);base64,[A-Za-z\d+/]+=*$/, "Invalid image data")
    .nullish(),
});

export const memberRoutes = {
  "POST /users/@me/channels": (call) => {
    const { recipient_id } = formOf(call, z.object({ recipient_id: snowflake }));
    // It opens even for someone who takes no messages. The refusal comes on sending.
    const known = call.world.directChats.get(recipient_id);
    return known ?? membershipsOf(call.world, recipient_id)[0]?.directChat ?? refuse("unknownUser");
  },
  "PATCH /guilds/:guild/members/@me": editOwnProfile,
} satisfies Routes;

/** Refuses a new message to someone who shares no server with the bot, or has closed their messages. */
export function demandOpenChat({ owner, guild: { world } }: Channel): void {
  const userId = owner?.id ?? "";
  if (!membershipsOf(world, userId).some(({ guild }) => guild.hasBot)) refuse("noSharedServer");
  if (world.closedToMessages.has(userId)) refuse("cannotMessageUser");
}

function membershipsOf({ guilds }: World, userId: string): Member[] {
  return [...guilds.values()].flatMap(({ members }) => members.get(userId) ?? []);
}

function editOwnProfile(call: Call): Member {
  const guild = guildOf(call);
  const { nick, avatar } = formOf(call, ownProfile);
  if (nick !== undefined) demand("ChangeNickname", guild);
  // This limit comes as a fault in the form, and not as a 429.
  if (avatar && call.rateLimits.use("avatar", guild.id).remaining < 0) {
    const message = "You are changing your avatar too fast. Try again later.";
    throw new Refusal("invalidForm", [{ path: ["avatar"], message, wireCode: "AVATAR_RATE_LIMIT" }]);
  }
  const { bot } = guild;
  bot.setProfile({
    nick: nick === undefined ? bot.nick : nick || null,
    avatar: avatar === undefined ? bot.avatar : avatar && createHash("md5").update(avatar).digest("hex"),
  });
  return bot;
}
