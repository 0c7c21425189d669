import { writeFileSync } from "node:fs";
import { z } from "zod";
import type { Environment } from "../../app/outside-plugins.js";
import { messageOf, toSdkError } from "../../sdk/errors.js";
import type { PlatformPlugin, UnifiedLiveError } from "../../sdk/index.js";
import type { Fetch } from "../../sdk/rest/types.js";
import { UNOFFICIAL_ROUTES_VARIABLE } from "../../sdk/rest/unofficial-routes.js";
import { packageManifest } from "../../util/packaged-file.js";
import type { Finding } from "./finding.js";
import { type LinkTrial, tryLink } from "./platforms.js";
import { type RawExchange, recordingFetch } from "./recorder.js";
import { createScrubber, REDACTED, type Scrubber } from "./scrub.js";

const KEPT_HEADERS =
  /^(?:content-type|location|retry-after|date|age|cache-control|server|cf-mitigated)$|ratelimit/;
/** A shorter cookie is a setting such as `true`, and blanking it would spoil the replies. */
const MIN_COOKIE_LENGTH = 8;

const exchangeSchema = z.object({
  method: z.string(),
  url: z.string(),
  reply: z
    .object({ status: z.number(), headers: z.record(z.string(), z.string()), body: z.string() })
    .optional(),
  failure: z.string().optional(),
});

export const reportSchema = z.object({
  format: z.literal(1),
  onair: z.string(),
  node: z.string(),
  createdAt: z.iso.datetime(),
  failures: z.array(
    z.object({
      platform: z.string(),
      link: z.string(),
      variables: z.record(z.string(), z.string()),
      error: z.object({ code: z.string(), message: z.string() }),
      exchanges: z.array(exchangeSchema),
    }),
  ),
});

export type Report = z.infer<typeof reportSchema>;

/** A lookup that failed, with every exchange that led there. */
export interface FailedLookup {
  plugin: PlatformPlugin;
  link: string;
  error: UnifiedLiveError;
  exchanges: RawExchange[];
}

interface ReportSources {
  failed: readonly FailedLookup[];
  environment: Environment;
  secrets: readonly (string | undefined)[];
  now: number;
}

/** Adds each lookup that fails to `failed`. Each has a new instance of its plugin, so that it can be replayed alone. */
export function recordedTrial(fetch: Fetch, failed: FailedLookup[]): LinkTrial {
  return (plugin, link) => {
    const exchanges: RawExchange[] = [];
    return tryLink(plugin.configure({ fetch: recordingFetch(fetch, exchanges) }), link).catch(
      (error: unknown) => {
        failed.push({ plugin, link, error: toSdkError(plugin.name, error), exchanges });
        throw error;
      },
    );
  };
}

export function saveReport(file: string, sources: ReportSources): Finding {
  const subject = "Report";
  const report = toReport(sources);
  try {
    writeFileSync(file, `${JSON.stringify(report, null, 2)}\n`, { flag: "wx", mode: 0o600 });
  } catch (error) {
    const fix = "Name a file that does not exist yet, in a folder that you can write to.";
    return { subject, status: "failed", detail: `Not saved: ${messageOf(error)}`, fix };
  }
  const detail = `Saved ${file}. Failed lookups: ${report.failures.length}. Read it before you share it.`;
  return { subject, status: "ok", detail };
}

function toReport({ failed, environment, secrets, now }: ReportSources): Report {
  const { version } = packageManifest();
  const scrub = createScrubber([
    ...secrets,
    ...failed.flatMap(({ exchanges }) => exchanges.flatMap(headerSecrets)),
  ]);
  return {
    format: 1,
    onair: version,
    node: process.version,
    createdAt: new Date(now).toISOString(),
    failures: failed.map(({ plugin, link, error, exchanges }) => ({
      platform: plugin.name,
      link: scrub.address(link),
      variables: { ...variablesOf(plugin, environment, scrub), ...hostsOf(plugin, link, exchanges) },
      error: { code: error.code, message: scrub.text(error.message) },
      exchanges: exchanges.map((exchange) => scrubExchange(exchange, scrub)),
    })),
  };
}

/** Tokens and cookies that no setting holds, which a reply may repeat. */
function headerSecrets({ requestHeaders, reply }: RawExchange): (string | undefined)[] {
  const cookies = [
    ...(requestHeaders.get("cookie")?.split(";") ?? []),
    ...(reply?.headers.getSetCookie().flatMap((cookie) => cookie.split(";", 1)) ?? []),
  ];
  const values = cookies.map((pair) => pair.slice(pair.indexOf("=") + 1));
  const token = requestHeaders.get("authorization")?.split(" ").at(-1);
  return [token, ...values.filter(({ length }) => length >= MIN_COOKIE_LENGTH)];
}

/** The settings that decide which routes the plugin takes. Of a key it says only that it was set. */
function variablesOf(
  plugin: PlatformPlugin,
  environment: Environment,
  scrub: Scrubber,
): Record<string, string> {
  const settings = [
    { variable: UNOFFICIAL_ROUTES_VARIABLE, required: false, sensitive: false },
    ...plugin.arguments,
  ];
  return Object.fromEntries(
    settings.flatMap(({ variable, required, sensitive }) => {
      const value = environment[variable]?.trim();
      return value ? [[variable, required || sensitive ? REDACTED : scrub.text(value)]] : [];
    }),
  );
}

/** Of a list of hosts, a replay needs only those that this lookup called. */
function hostsOf(
  { listedHosts }: PlatformPlugin,
  link: string,
  exchanges: RawExchange[],
): Record<string, string> {
  if (!listedHosts) return {};
  const called = [link, ...exchanges.map(({ url }) => url)].filter((url) => listedHosts.find(url));
  return { [listedHosts.variable]: [...new Set(called.map((url) => listedHosts.originOf(url)))].join(",") };
}

function scrubExchange(
  { method, url, reply, failure }: RawExchange,
  scrub: Scrubber,
): z.infer<typeof exchangeSchema> {
  const headers = [...(reply?.headers ?? [])]
    .filter(([name]) => KEPT_HEADERS.test(name))
    .map(([name, value]) => [name, scrub.address(value)]);
  return {
    method,
    url: scrub.address(url),
    reply: reply && {
      status: reply.status,
      headers: Object.fromEntries(headers),
      body: scrub.text(Buffer.concat(reply.chunks).toString()),
    },
    failure,
  };
}
