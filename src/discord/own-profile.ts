import { DiscordAPIError, type REST, RESTJSONErrorCodes, Routes } from "discord.js";
import { plain } from "../cards/text.js";
import { Refusal } from "../i18n/refusal.js";
import { hasCode } from "./errors.js";

const MAX_NAME_LENGTH = 32;
/** In base64 it fits the largest request that the API takes. */
const MAX_AVATAR_MEGABYTES = 4;

/** How a file of each type begins, read as Latin-1. Its name and its stated type prove nothing. */
const SIGNATURES = { png: /^\x89PNG\r\n/, jpeg: /^\xff\xd8\xff/, gif: /^GIF8[79]a/, webp: /^RIFF.{4}WEBP/s };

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
): Promise<void> {
  const body = { nick: name, avatar: avatar && dataUriOf(avatar) };
  try {
    await rest.patch(Routes.guildMember(guildId), { body });
  } catch (error) {
    if (hasCode(error, RESTJSONErrorCodes.MissingPermissions))
      throw new Refusal("bot-cannot-rename", ({ look }) => look.cannotRename);
    if (!(error instanceof DiscordAPIError) || error.status !== 400) throw error;
    // This limit comes as a fault in the form, and names no time to wait.
    if (JSON.stringify(error.rawError).includes("AVATAR_RATE_LIMIT"))
      throw new Refusal("avatar-too-often", ({ look }) => look.tooOften);
    throw new Refusal("look-rejected", ({ look }) => look.rejected);
  }
}

function dataUriOf(picture: Uint8Array): string {
  checkAvatarSize(picture.length);
  const bytes = Buffer.from(picture);
  const start = bytes.toString("latin1", 0, 12);
  const [type] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (!type) throw new Refusal("not-a-picture", ({ look }) => look.notAPicture);
  return `data:image/${type};base64,${bytes.toString("base64")}`;
}
