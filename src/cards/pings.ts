import { AllowedMentionsTypes } from "discord-api-types/v10";
import { HERE } from "../store/records/guild.js";
import type { Heading, MessagePayload } from "./inputs.js";
import { MAX_CONTENT_LENGTH } from "./limits.js";

const MAX_PINGS = 25;

export function mentionRole(roleId: string, guildId: string): string {
  if (roleId === HERE) return "@here";
  return roleId === guildId ? "@everyone" : `<@&${roleId}>`;
}

/** Puts the pings before the body, except those that the admin's template already places. */
export function withPings(
  body: (room: number) => string,
  { roleIds, guildId }: Heading,
): Pick<MessagePayload, "content" | "allowed_mentions"> {
  const ids = [...new Set(roleIds)].slice(0, MAX_PINGS);
  const pings = ids.map((id) => mentionRole(id, guildId));
  const roles = ids.filter((id) => id !== guildId && id !== HERE);
  let text = body(MAX_CONTENT_LENGTH - pings.join(" ").length - 1);
  // Discord has one switch for both, so leave to ping @here would let an @everyone in the text through.
  if (ids.includes(HERE) && !ids.includes(guildId)) text = text.replaceAll("@everyone", "＠everyone");
  return {
    content: [...pings.filter((ping) => !text.includes(ping)), text].join(" "),
    allowed_mentions: { parse: roles.length < ids.length ? [AllowedMentionsTypes.Everyone] : [], roles },
  };
}
