import { ApplicationFlags, PermissionFlagsBits } from "discord-api-types/v10";
import { z } from "zod";

const TIMEOUT_MS = 15_000;

const applicationSchema = z.object({
  id: z.string(),
  name: z.string(),
  flags: z.number().default(0),
  integration_types_config: z.record(z.string(), z.unknown()).nullish(),
});

export interface Application {
  id: string;
  name: string;
  /** It has the Message Content intent, which unfurling needs. */
  canReadMessages: boolean;
  /** It has the Presence intent, which seeing the Streaming status needs. */
  canReadPresences: boolean;
  /** Members can add it to their own account. */
  allowsUserInstall: boolean;
}

export class TokenRefusedError extends Error {
  override readonly name = "TokenRefusedError";

  constructor() {
    super(
      "Discord refused DISCORD_TOKEN. Reset it in the Developer Portal, under your application's Bot page.",
    );
  }
}

/** Asks Discord whose token this is and what it may do. Asking for an intent that is off would close the gateway. */
export async function fetchApplication(options: {
  token: string;
  apiUrl: string;
  fetch?: typeof globalThis.fetch;
}): Promise<Application> {
  const { token, apiUrl, fetch = globalThis.fetch } = options;
  const response = await fetch(`${apiUrl}/v10/applications/@me`, {
    headers: { Authorization: `Bot ${token}`, "User-Agent": "DiscordBot (onair-bot, 1)" },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new Error(`Could not reach Discord at ${new URL(apiUrl).host}. Check the network, then try again.`);
  });
  if (response.status === 401) throw new TokenRefusedError();
  const application =
    response.ok && applicationSchema.safeParse(await response.json().catch(() => undefined)).data;
  if (!application)
    throw new Error(`Discord gave an unexpected answer (HTTP ${response.status}). Try again later.`);

  const { id, name, flags, integration_types_config: installs } = application;
  const contentFlags = ApplicationFlags.GatewayMessageContent | ApplicationFlags.GatewayMessageContentLimited;
  return {
    id,
    name,
    canReadMessages: (flags & contentFlags) !== 0,
    canReadPresences:
      (flags & (ApplicationFlags.GatewayPresence | ApplicationFlags.GatewayPresenceLimited)) !== 0,
    allowsUserInstall: "1" in (installs ?? {}),
  };
}

/** What announcing and unfurling need. Roles, events and hiding previews are granted later, by those who want them. */
const INVITE_PERMISSIONS =
  PermissionFlagsBits.ViewChannel |
  PermissionFlagsBits.SendMessages |
  PermissionFlagsBits.SendMessagesInThreads |
  PermissionFlagsBits.CreatePublicThreads |
  PermissionFlagsBits.EmbedLinks |
  PermissionFlagsBits.ReadMessageHistory |
  PermissionFlagsBits.MentionEveryone;

export function inviteUrl({ id }: Application): string {
  return `https://discord.com/oauth2/authorize?client_id=${id}&scope=bot+applications.commands&permissions=${INVITE_PERMISSIONS}`;
}
