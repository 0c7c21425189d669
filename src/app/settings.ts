import { z } from "zod";
import { messageOf } from "../sdk/errors.js";
import { type ArgumentType, argumentTypes } from "../sdk/index.js";
import { locate } from "../store/location.js";
import type { Environment } from "./outside-plugins.js";

const { bool, int, float, num, commaList } = argumentTypes;

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"] as const;

const MEMBER_STREAMS = ["off", "voice", "on"] as const;

const port = num(int, { ge: 1, le: 65_535 });

function httpUrl(text: string): string {
  if (!z.url({ protocol: /^https?$/ }).safeParse(text).success || /[?#]/.test(text)) {
    throw new Error("expected an http or https URL without a query");
  }
  return text.replace(/\/$/, "");
}

function origin(text: string): string {
  const url = new URL(httpUrl(text));
  if (url.pathname !== "/") throw new Error("expected an origin with no path, such as https://onair.example");
  return url.origin;
}

function databaseUrl(text: string): string {
  locate(text);
  return text;
}

function oneOf<Value extends string>(values: readonly Value[]): ArgumentType<Value> {
  return (text) => {
    const value = values.find((candidate) => candidate === text.toLowerCase());
    if (!value) throw new Error(`expected one of ${values.join(", ")}`);
    return value;
  };
}

function discordToken(text: string): string {
  const token = text.replace(/^Bot\s+/i, "");
  if (!/^[\x21-\x7e]+$/.test(token)) throw new Error("expected the bot's token, which has no spaces");
  return token;
}

export interface Settings {
  discordToken: string | undefined;
  discordApiUrl: string;
  databaseUrl: string;
  pollIntervalSeconds: number | undefined;
  offlineGraceSeconds: number;
  maxWatchesPerServer: number;
  /** 0 turns `/follow` off. */
  maxFollowsPerMember: number;
  /** `voice` looks for Go Live only, which takes no privileged intent. */
  memberStreams: (typeof MEMBER_STREAMS)[number];
  /** Plugins that declare any host may reach private and loopback addresses. */
  allowPrivateAddresses: boolean;
  logLevel: (typeof LOG_LEVELS)[number];
  publicUrl: string | undefined;
  webhookPort: number | undefined;
  httpPort: number | undefined;
  dashboardPort: number | undefined;
  dashboardUrl: string | undefined;
  /** The ports listen on it, or on every interface when it is unset. */
  bindAddress: string | undefined;
  shardCount: number | undefined;
  shardIds: number[] | undefined;
}

/** Reads every setting, and lists every fault at once. An empty value means unset. */
export function parseSettings(environment: Environment): { settings: Settings; problems: string[] } {
  const problems: string[] = [];
  const isSet = (name: string): boolean => Boolean(environment[name]?.trim());
  const read = <Value>(
    name: string,
    type: ArgumentType<Value>,
    { secret = false } = {},
  ): Value | undefined => {
    const text = environment[name]?.trim();
    try {
      return text ? type(text) : undefined;
    } catch (error) {
      problems.push(`${name}: ${messageOf(error)}${secret ? "" : `, got "${text}"`}`);
      return undefined;
    }
  };

  const settings: Settings = {
    discordToken: read("DISCORD_TOKEN", discordToken, { secret: true }),
    discordApiUrl: read("DISCORD_API_URL", httpUrl) ?? "https://discord.com/api",
    databaseUrl: read("DATABASE_URL", databaseUrl, { secret: true }) ?? "sqlite://data/onair.sqlite",
    pollIntervalSeconds: read("POLL_INTERVAL_SECONDS", num(float, { ge: 1, le: 86_400 })),
    offlineGraceSeconds: read("OFFLINE_GRACE_SECONDS", num(float, { ge: 0, le: 21_600 })) ?? 300,
    maxWatchesPerServer: read("MAX_WATCHES_PER_SERVER", num(int, { ge: 1 })) ?? 500,
    maxFollowsPerMember: read("MAX_FOLLOWS_PER_MEMBER", num(int, { ge: 0 })) ?? 10,
    memberStreams: read("MEMBER_STREAMS", oneOf(MEMBER_STREAMS)) ?? "off",
    allowPrivateAddresses: read("ALLOW_PRIVATE_ADDRESSES", bool) ?? false,
    logLevel: read("LOG_LEVEL", oneOf(LOG_LEVELS)) ?? "info",
    publicUrl: read("PUBLIC_URL", httpUrl),
    webhookPort: read("WEBHOOK_PORT", port),
    httpPort: read("HTTP_PORT", port),
    dashboardPort: read("DASHBOARD_PORT", port),
    dashboardUrl: read("DASHBOARD_URL", origin),
    bindAddress: read("BIND_ADDRESS", String),
    shardCount: read("SHARD_COUNT", num(int, { ge: 1 })),
    shardIds: read("SHARD_IDS", (text) =>
      [...new Set(commaList(text).map(num(int, { ge: 0 })))].sort((a, b) => a - b),
    ),
  };

  const { webhookPort, httpPort, dashboardPort, shardCount, shardIds } = settings;
  const needs = [
    ["PUBLIC_URL", "WEBHOOK_PORT"],
    ["SHARD_IDS", "SHARD_COUNT"],
  ] as const;
  for (const [name, needed] of needs) {
    if (isSet(name) && !isSet(needed)) problems.push(`${name} is set, so ${needed} must be too`);
  }
  if (webhookPort && webhookPort === httpPort) {
    problems.push("HTTP_PORT must differ from WEBHOOK_PORT, which is public");
  }
  if (dashboardPort && [webhookPort, httpPort].includes(dashboardPort)) {
    problems.push("DASHBOARD_PORT must differ from HTTP_PORT and WEBHOOK_PORT");
  }
  if (shardCount && shardIds && (shardIds.length === 0 || shardIds.some((id) => id >= shardCount))) {
    problems.push(`SHARD_IDS: expected ids from 0 to ${shardCount - 1}`);
  }
  return { settings, problems };
}

export function assertNoProblems(problems: readonly string[]): void {
  if (problems.length > 0) throw new Error(["These settings need fixing:", ...problems].join("\n  "));
}
