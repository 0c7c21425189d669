import type { z } from "zod";
import { parseForm, refuse } from "../errors.js";
import type { Gateway } from "../gateway/gateway.js";
import type { Upload } from "../model/attachment.js";
import type { Channel } from "../model/channel.js";
import type { Guild } from "../model/guild.js";
import type { Message } from "../model/message.js";
import type { Permission } from "../model/permissions.js";
import type { World } from "../model/world.js";
import { parseJson } from "../schemas/common.js";
import type { Nonces } from "./nonces.js";
import type { RateLimits } from "./rate-limits.js";

const FILE_BYTES = 10 * 2 ** 20;
const REQUEST_BYTES = 25 * 2 ** 20;
const NEED_TWO_FACTOR: readonly Permission[] = [
  "ManageChannels",
  "ManageMessages",
  "ManageRoles",
  "ManageThreads",
  "ManageWebhooks",
];

export interface Services {
  world: World;
  gateway: Gateway;
  rateLimits: RateLimits;
  nonces: Nonces;
}

export interface Payload {
  /** The JSON of the request. Text that is not JSON stays a string. */
  body: unknown;
  files: Upload[];
}

/** One request, as a route sees it. */
export interface Call extends Services, Payload {
  params: Record<string, string | undefined>;
  query: URLSearchParams;
}

/** Routes by `METHOD /path/:parameter`. Returning nothing answers 204. */
export type Routes = Record<string, (call: Call) => unknown>;

export async function readPayload(request: Request): Promise<Payload> {
  if (!request.body) return { body: undefined, files: [] };
  if (!request.headers.get("content-type")?.startsWith("multipart/")) {
    return { body: parseJson(await request.text()), files: [] };
  }
  const form = await request.formData();
  const files = [...form.values()]
    .filter((part) => typeof part !== "string")
    .map(async (file) => ({ name: file.name, data: new Uint8Array(await file.arrayBuffer()) }));
  return { body: parseJson(String(form.get("payload_json") ?? "{}")), files: await Promise.all(files) };
}

export function formOf<Form>({ body, files }: Payload, schema: z.ZodType<Form>): Form {
  const sizes = files.map(({ data }) => data.length);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total > REQUEST_BYTES || sizes.some((size) => size > FILE_BYTES)) refuse("tooLarge");
  if (typeof body === "string") refuse("invalidJson");
  return parseForm(schema, body ?? {});
}

export function guildOf({ world, params }: Call): Guild {
  const guild = world.guilds.get(params.guild ?? "");
  if (!guild?.hasBot) refuse("unknownGuild");
  if (!guild.available) refuse("unavailable");
  return guild;
}

export function channelOf({ world, params }: Call): Channel {
  const channel = world.channels.get(params.channel ?? "") ?? refuse("unknownChannel");
  if (channel.isPrivateChat) return channel;
  const { guild } = channel;
  if (!guild.available) refuse("unavailable");
  if (!guild.hasBot || !guild.bot.can("ViewChannel", channel)) refuse("missingAccess");
  return channel;
}

export function messageIn(channel: Channel, id = ""): Message | undefined {
  const message = channel.log.get(id);
  return message?.deleted || message?.ephemeral ? undefined : message;
}

export function messageOf(call: Call): Message {
  return messageIn(channelOf(call), call.params.message) ?? refuse("unknownMessage");
}

/** Refuses unless the bot has `permission` in the channel or, given a guild, across it. */
export function demand(permission: Permission, place: Channel | Guild): void {
  const [guild, channel] = "guild" in place ? [place.guild, place] : [place];
  if (!guild.bot.can(permission, channel)) refuse("missingPermissions");
  if (guild.lacksTwoFactor && NEED_TWO_FACTOR.includes(permission)) refuse("twoFactorRequired");
}

export function isBlocked({ guild, isPrivateChat }: Channel, ...texts: string[]): boolean {
  return !isPrivateChat && guild.blockedWords.some((word) => texts.some((text) => text.includes(word)));
}
