import { escapeUserText } from "../cards/text.js";
import { canResolve, isOn, pluginsOf } from "../discord/platform-checks.js";
import type { Services } from "../discord/services.js";
import type { Texts } from "../i18n/index.js";
import { Refusal } from "../i18n/refusal.js";
import { type Channel, NotFoundError, type PlatformPlugin, type UnifiedClient } from "../sdk/index.js";
import { SECOND } from "../util/time.js";
import { within } from "../util/within.js";
import { type Actor, requireManager } from "./actor.js";
import { keyLines } from "./platform-keys.js";

/** One platform that is down must not hold up the answers of the others for long. */
const MAX_WAIT_MS = 5 * SECOND;
/** A dot makes it a link, unless it starts with `@`. */
const BARE_NAME = /^(?:@[\p{L}\p{M}\p{N}_.:-]{1,64}|[\p{L}\p{M}\p{N}_:-]{1,64})$/u;

/** What the platforms said of a name. */
export interface NameLookup {
  name: string;
  /** Those that can be watched. There is at least one. */
  channels: Channel[];
  /** These have the name, but only show links until they get a key. */
  needKey: PlatformPlugin[];
  unanswered: PlatformPlugin[];
  off: PlatformPlugin[];
}

/** The name without its `@`, unless the text is a link or could be no channel's name. */
export function bareNameOf(typed: string): string | undefined {
  const text = typed.normalize("NFKC").trim();
  return BARE_NAME.test(text) ? text.replace(/^@/, "") : undefined;
}

/** The link that a channel of this name would have, on each platform where it could be one. */
export function linksOfName(
  name: string,
  platforms: UnifiedClient,
): { plugin: PlatformPlugin; url: string }[] {
  return pluginsOf(platforms).flatMap((plugin) => {
    const prefix = plugin.watching.channelUrlPrefix;
    const url = `${prefix}${name}`;
    return prefix && plugin.match(url)?.type === "channel" ? [{ plugin, url }] : [];
  });
}

export async function lookUpName(actor: Actor, name: string, services: Services): Promise<NameLookup> {
  await requireManager(actor, services);
  return askPlatforms(name, services);
}

/** Asks each platform for the channel of exactly this name, which takes no search. It refuses if none has one. */
async function askPlatforms(name: string, services: Services): Promise<NameLookup> {
  const { platforms, lookups, clock } = services;
  const links = linksOfName(name, platforms);
  const asked = links.filter(({ url }) => canResolve(url, platforms));
  const answers = await Promise.all(
    asked.map(({ url }) =>
      within(lookups.channelOf(url), MAX_WAIT_MS, clock).catch((error: unknown) =>
        error instanceof NotFoundError ? null : undefined,
      ),
    ),
  );
  const found = answers.flatMap((channel) => channel ?? []);
  const lookup = {
    name,
    channels: found.filter(({ platform }) => isOn(platforms.platform(platform))),
    needKey: found.map(({ platform }) => platforms.platform(platform)).filter((plugin) => !isOn(plugin)),
    unanswered: asked.filter((_, index) => answers[index] === undefined).map(({ plugin }) => plugin),
    off: links.filter((link) => !asked.includes(link)).map(({ plugin }) => plugin),
  };
  if (lookup.channels.length > 0) return lookup;
  if (lookup.needKey.length > 0) throw new Refusal("key-needed", (texts) => gapsIn(lookup, texts).join("\n"));
  throw new Refusal("no-such-name", (texts) =>
    [
      texts.admin.watches.noSuchName(escapeUserText(name, 64)),
      ...gapsIn(lookup, texts),
      ...lookup.off.flatMap((plugin) => keyLines(plugin, texts)),
    ].join("\n"),
  );
}

/** The channel that the name stands for, if there is no doubt. */
export function soleChannel({ channels, needKey, unanswered }: NameLookup): Channel | undefined {
  return channels.length === 1 && needKey.length === 0 && unanswered.length === 0 ? channels[0] : undefined;
}

/** Says where the name cannot be watched, or could not be looked up. */
export function gapsIn({ name, needKey, unanswered, off }: NameLookup, texts: Texts): string[] {
  const { watches } = texts.admin;
  const labels = (plugins: PlatformPlugin[]): string =>
    plugins.map(({ appearance }) => escapeUserText(appearance.label, 64)).join(", ");
  return [
    ...needKey.flatMap((plugin) => [
      watches.nameNeedsKey(escapeUserText(name, 64), labels([plugin])),
      ...keyLines(plugin, texts),
    ]),
    ...(unanswered.length > 0 ? [watches.unanswered(labels(unanswered))] : []),
    ...(off.length > 0 ? [watches.notLookedUp(labels(off))] : []),
  ];
}

export async function linkFor(actor: Actor, typed: string, services: Services): Promise<string> {
  await requireManager(actor, services);
  return linkOfTyped(typed, services);
}

/** Turns a bare name into its channel's link, and leaves any other text as it is. */
export async function linkOfTyped(typed: string, services: Services): Promise<string> {
  const name = bareNameOf(typed);
  if (name === undefined) return typed;
  const lookup = await askPlatforms(name, services);
  const channel = soleChannel(lookup);
  if (channel) return channel.url;
  const links = lookup.channels.map(({ url }) => `<${url}>`).join(" ");
  throw new Refusal("ambiguous-name", (texts) =>
    [texts.admin.watches.giveLink(escapeUserText(name, 64), links), ...gapsIn(lookup, texts)].join("\n"),
  );
}
