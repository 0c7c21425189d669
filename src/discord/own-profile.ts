import {
  DiscordAPIError,
  type RateLimitData,
  RateLimitError,
  type REST,
  RESTJSONErrorCodes,
  Routes,
} from "discord.js";
import { z } from "zod";
import { plain } from "../cards/text.js";
import { Refusal } from "../i18n/refusal.js";
import { MINUTE, SECOND } from "../util/time.js";
import { hasCode } from "./errors.js";

const MAX_NAME_LENGTH = 32;
/** In base64 it fits the largest request that the API takes. */
const MAX_AVATAR_MEGABYTES = 4;
const MAX_WAIT_MS = 10 * SECOND;

/** How a file of each type begins, read as Latin-1. Its name and its stated type prove nothing. */
const SIGNATURES = { png: /^\x89PNG\r\n/, jpeg: /^\xff\xd8\xff/, gif: /^GIF8[79]a/, webp: /^RIFF.{4}WEBP/s };

const memberSchema = z.object({
  user: z.object({ id: z.string() }),
  nick: z.string().nullish(),
  avatar: z.string().nullish(),
});

/** The bot's name and picture in a server, as Discord has them. A moderator can change the name by hand too. */
export interface Look {
  /** Null for its usual name. */
  name: string | null;
  hasAvatar: boolean;
}

/** What is left out stays as it is, and null puts back the bot's usual one. */
export interface LookChange {
  name?: string | null;
  avatar?: Uint8Array | null;
}

export function checkAvatarSize(bytes: number): void {
  if (bytes > MAX_AVATAR_MEGABYTES * 2 ** 20)
    throw new Refusal("picture-too-big", ({ look }) => look.tooBig(MAX_AVATAR_MEGABYTES));
}

/** The name as Discord will show it. */
export function parseName(typed: string): string {
  const name = plain(typed, Number.POSITIVE_INFINITY);
  if (name && [...name].length <= MAX_NAME_LENGTH) return name;
  throw new Refusal("bad-name", ({ look }) => look.badName(MAX_NAME_LENGTH));
}

/** Changes the bot's name and picture in one server. It is one request, so both change or neither does. */
export async function changeOwnProfile(
  rest: REST,
  guildId: string,
  { name, avatar }: LookChange,
): Promise<Look> {
  const body = { nick: name, avatar: avatar && dataUriOf(avatar) };
  try {
    const member = memberSchema.parse(await rest.patch(Routes.guildMember(guildId), { body }));
    return { name: member.nick ?? null, hasAvatar: Boolean(member.avatar) };
  } catch (error) {
    throw explained(error);
  }
}

/** For `rejectOnRateLimit`. The client would wait out any limit, and change the look long after it was asked to. */
export function isLongProfileLimit(limit: RateLimitData): boolean {
  return limit.route === "/guilds/:id/members/@me" && waitOf(limit) > MAX_WAIT_MS;
}

function waitOf({ retryAfter, timeToReset }: RateLimitData): number {
  return retryAfter || timeToReset;
}

function explained(error: unknown): unknown {
  if (error instanceof RateLimitError)
    return new Refusal("too-frequent", ({ look }) => look.limited(Math.round(waitOf(error) / MINUTE) || 1));
  if (!(error instanceof DiscordAPIError)) return new Refusal("no-answer", ({ look }) => look.unanswered);
  if (hasCode(error, RESTJSONErrorCodes.MissingPermissions))
    return new Refusal("bot-cannot-rename", ({ look }) => look.cannotRename);
  if (error.status !== 400) return error;
  // This limit comes as a fault in the form, and names no time to wait.
  if (JSON.stringify(error.rawError).includes("AVATAR_RATE_LIMIT"))
    return new Refusal("avatar-too-often", ({ look }) => look.tooOften);
  return new Refusal("look-rejected", ({ look }) => look.rejected);
}

function dataUriOf(picture: Uint8Array): string {
  checkAvatarSize(picture.length);
  const bytes = Buffer.from(picture);
  const start = bytes.toString("latin1", 0, 12);
  const [type] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (!type) throw new Refusal("not-a-picture", ({ look }) => look.notAPicture);
  return `data:image/${type};base64,${bytes.toString("base64")}`;
}
