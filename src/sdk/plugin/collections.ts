import type { ChannelRef, Thumbnail } from "../content.js";
import { normaliseUrl, percentDecoded } from "./matchers.js";

/** A team has members. A category has whoever streams in it just now. */
export type CollectionKind = "team" | "category";

/** Several channels under one link. */
export interface Collection {
  platform: string;
  kind: CollectionKind;
  /** Permanent, and unique within its kind. */
  id: string;
  name: string;
  url: string;
  thumbnail?: Thumbnail;
  /** All the members of a team. */
  members?: ChannelRef[];
}

/** A collection by its permanent id, or by the name in its link. */
export type CollectionRef = { kind: CollectionKind; id: string } | { kind: CollectionKind; name: string };

export interface CollectionMatcher {
  kind: CollectionKind;
  /** Its group `name` is what `getCollection` is given, percent-decoded. */
  pattern: RegExp;
}

export interface CategoryListOptions {
  /** ISO 639-1 codes. Without any, every language. */
  languageCodes?: readonly string[];
  cursor?: string;
}

export function matchCollection(
  matchers: readonly CollectionMatcher[],
  typed: string,
): { kind: CollectionKind; name: string } | undefined {
  const url = normaliseUrl(typed) ?? "";
  for (const { kind, pattern } of matchers) {
    const name = url.match(pattern)?.groups?.name;
    // A name such as `100% Juice` may be typed with a bare percent sign.
    if (name) return { kind, name: percentDecoded(name.replace(/%(?![\da-f]{2})/gi, "%25")) ?? name };
  }
  return undefined;
}
