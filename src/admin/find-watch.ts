import { hash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { WatchReport } from "../announce/reports/report.js";
import type { Source } from "../cards/inputs.js";
import { escapeUserText } from "../cards/text.js";
import { collectionAt } from "../discord/platform-checks.js";
import type { Services } from "../discord/services.js";
import { Refusal } from "../i18n/refusal.js";
import type { PlatformPlugin, ResolvedUrl, UnifiedClient } from "../sdk/index.js";
import { NEUTRAL_COLOUR } from "../sdk/plugin/definition.js";
import { channelKey } from "../store/keys.js";
import type { Watch } from "../store/records/guild.js";
import { subjectAt } from "./watch-subject.js";
import type { WatchAddress } from "./watches.js";

/** Short enough for a choice or a custom id, however long the platform's ids are. It grants nothing. */
export function watchId(watch: WatchAddress): string {
  return hash("sha256", `${watch.destinationId} ${channelKey(watch)}`, "hex").slice(0, 16);
}

export function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().trim();
}

export function byName(watches: readonly WatchReport[]): WatchReport[] {
  return watches.toSorted((one, other) => one.profile.name.localeCompare(other.profile.name));
}

export function sourceOf(subject: Watch | WatchReport, { platforms }: Services): Source {
  const watch = "watch" in subject ? subject.watch : subject;
  const appearance = pluginOf(watch, platforms)?.appearance ?? {
    label: watch.platform,
    colour: NEUTRAL_COLOUR,
  };
  return { appearance, profile: subject.profile };
}

/** A plugin may have been uninstalled while its watches remain. */
export function pluginOf(
  { platform }: { platform: string },
  platforms: UnifiedClient,
): PlatformPlugin | undefined {
  return platforms.platforms().includes(platform) ? platforms.platform(platform) : undefined;
}

/** The watches that a choice, a link or a whole name stands for, as far as that can be told with no request. */
export function matchesOf(watches: readonly WatchReport[], typed: string, services: Services): WatchReport[] {
  const { platforms } = services;
  const collection = collectionAt(typed, platforms);
  if (collection) {
    return watches.filter(
      ({ watch, profile }) =>
        watch.platform === collection.plugin.name &&
        isDeepStrictEqual(collectionAt(profile.url, platforms)?.ref, collection.ref),
    );
  }
  const link = platforms.match(typed);
  const wanted = fold(typed).replace(/^@/, "");
  const handleOf = ({ profile }: WatchReport): string =>
    fold(platforms.match(profile.url)?.id ?? profile.name).replace(/^@/, "");
  const isLinked = (report: WatchReport, { platform, id }: ResolvedUrl): boolean =>
    report.watch.platform === platform &&
    (report.watch.channelId === id || handleOf(report) === fold(id).replace(/^@/, ""));
  return watches.filter((report) =>
    link
      ? link.type === "channel" && isLinked(report, link)
      : [watchId(report.watch), fold(report.profile.name), handleOf(report)].includes(wanted),
  );
}

/** The one watch that the admin means. Among several, that is the one in the channel where they asked. */
export async function findWatch(
  watches: readonly WatchReport[],
  typed: string,
  currentChannelId: string,
  services: Services,
): Promise<WatchReport> {
  const known = matchesOf(watches, typed, services);
  const matches = known.length > 0 ? known : await ownerMatches(watches, typed, services);
  const match = soleMatch(matches, currentChannelId);
  if (match) return match;
  const shown = escapeUserText(typed, 100);
  if (matches.length === 0)
    throw new Refusal("no-such-watch", ({ admin }) => admin.replies.noSuchWatch(shown));
  throw new Refusal("ambiguous-watch", ({ admin }) => admin.replies.ambiguous(shown, matches.length));
}

export function soleMatch(
  matches: readonly WatchReport[],
  currentChannelId: string,
): WatchReport | undefined {
  const here = matches.filter(({ watch }) => watch.destinationId === currentChannelId);
  return [matches, here].find(({ length }) => length === 1)?.[0];
}

/** A video's link, or another address of the channel, leads to a watch only through the platform. */
async function ownerMatches(
  watches: readonly WatchReport[],
  typed: string,
  { platforms, lookups }: Services,
): Promise<WatchReport[]> {
  const platform = collectionAt(typed, platforms)?.plugin.name ?? platforms.match(typed)?.platform;
  const candidates = watches.filter(({ watch }) => watch.platform === platform);
  if (candidates.length === 0) return [];
  const { channelId } = await subjectAt(typed, platforms, lookups);
  return candidates.filter(({ watch }) => watch.channelId === channelId);
}
