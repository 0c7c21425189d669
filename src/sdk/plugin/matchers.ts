import type { ResolvedUrl } from "../content.js";

export const Priority = { high: 30, normal: 20, low: 10 } as const;

type Groups = Readonly<Record<string, string | undefined>>;
type Target = Omit<ResolvedUrl, "platform">;

/** A pattern is tried on the normalised URL: it has a scheme, a lower-case host and a percent-encoded path. */
export type Matcher = { pattern: RegExp; name?: string; priority?: number } & (
  | {
      /** What the link points at. Its id is the pattern's group `id`, percent-decoded. */
      type: ResolvedUrl["type"];
    }
  | {
      /** For links that need more than a pattern. Returning null declines the link. */
      resolve: (groups: Groups, url: string) => Target | null;
    }
);

export interface UrlMatch extends ResolvedUrl {
  /** The normalised URL. */
  url: string;
  /** The highest priority among the plugin's matchers that match. */
  priority: number;
  /** The first matcher that matches, and its match. A plugin with `matchUrl` has neither. */
  matcher?: Matcher;
  match?: RegExpExecArray;
  /** The named groups of that match, percent-decoded. */
  groups: Groups;
  /** Any matcher's match, by its index or name. */
  matchOf(indexOrName: number | string): RegExpExecArray | undefined;
}

const MAX_URL_LENGTH = 8192;

/** Reads a link as people type it. Returns null for what cannot be a URL. */
export function normaliseUrl(typed: string): string | null {
  const text = typed.trim().replace(/^<(.*)>$/, "$1");
  if (text.length > MAX_URL_LENGTH) return null;
  const scheme = /^([a-z][a-z0-9+.-]*):\/\//i.exec(text)?.[1];
  if (scheme && !/^https?$/i.test(scheme)) return text;
  const absolute = scheme ? text : `https://${text.replace(/^\/\//, "")}`;
  return URL.canParse(absolute) ? new URL(absolute).href : null;
}

export function matchWith(platform: string, matchers: readonly Matcher[], url: string): UrlMatch | null {
  const hits = matchers.map((matcher) => tryMatcher(matcher, url));
  const first = hits.find(Boolean);
  if (!first) return null;
  const indexOf = (key: number | string): number =>
    typeof key === "number" ? key : matchers.findIndex(({ name }) => name === key);
  return {
    ...first,
    platform,
    url,
    priority: Math.max(...hits.flatMap((hit) => (hit ? [hit.matcher.priority ?? Priority.normal] : []))),
    matchOf: (key) => hits[indexOf(key)]?.match,
  };
}

/** The highest priority wins, then the earliest. */
export function bestMatch(matches: readonly (UrlMatch | null)[]): UrlMatch | null {
  return matches.reduce(
    (best, match) => (match && (!best || match.priority > best.priority) ? match : best),
    null,
  );
}

/** Gives a hand-written `matchUrl`'s answer the shape of a matcher's. */
export function plainMatch(resolved: ResolvedUrl | null, url: string): UrlMatch | null {
  return resolved && { ...resolved, url, priority: Priority.normal, groups: {}, matchOf: () => undefined };
}

export function toResolvedUrl(match: UrlMatch | null): ResolvedUrl | null {
  return match && { platform: match.platform, type: match.type, id: match.id };
}

/** The faults of a plugin's matchers, as sentences. */
export function matcherFaults(matchers: readonly Matcher[]): string[] {
  return matchers.flatMap((matcher, index) => {
    const { name, pattern } = matcher;
    const isRepeat = name !== undefined && matchers.findIndex((other) => other.name === name) < index;
    return [
      isRepeat && "repeats a name",
      (pattern.global || pattern.sticky) && "must not have the g or y flag",
      "type" in matcher &&
        !pattern.source.includes("(?<id>") &&
        "needs a group named id, or a resolve function",
    ].flatMap((fault) => (fault ? [`matcher ${name ?? index} ${fault}`] : []));
  });
}

interface Hit extends Target {
  matcher: Matcher;
  match: RegExpExecArray;
  groups: Groups;
}

function tryMatcher(matcher: Matcher, url: string): Hit | undefined {
  const match = matcher.pattern.exec(url);
  if (!match) return undefined;
  const groups: Groups = Object.fromEntries(
    Object.entries(match.groups ?? {}).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, percentDecoded(value) ?? value]],
    ),
  );
  const target = "resolve" in matcher ? matcher.resolve(groups, url) : { type: matcher.type, id: groups.id };
  return target?.id ? { type: target.type, id: target.id, matcher, match, groups } : undefined;
}

/** Undefined if an escape is malformed. */
export function percentDecoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
