import { escapeUserText } from "../cards/text.js";
import { type CollectionLink, collectionAt, pluginFor } from "../discord/platform-checks.js";
import { Refusal } from "../i18n/refusal.js";
import { NotFoundError, type PlatformPlugin, type UnifiedClient } from "../sdk/index.js";
import { collectionId } from "../store/collections.js";
import type { Watch } from "../store/records/guild.js";
import type { Lookups } from "../watch/lookups/lookups.js";
import { following } from "./watches.js";

/** What a watch follows: a channel, a team or a category. */
export type Subject = Pick<Watch, "platform" | "channelId" | "profile" | "memberCount">;

/** The plugin of any link that can be watched. */
export function pluginToWatch(url: string, platforms: UnifiedClient): PlatformPlugin {
  return collectionAt(url, platforms)?.plugin ?? pluginFor(url, platforms);
}

export async function subjectAt(
  url: string,
  platforms: UnifiedClient,
  lookups: Pick<Lookups, "channelOf" | "ask">,
): Promise<Subject> {
  const link = collectionAt(url, platforms);
  return link ? lookUpCollection(link, lookups) : following(await lookups.channelOf(url));
}

export async function lookUpCollection(
  { plugin, ref }: CollectionLink,
  lookups: Pick<Lookups, "ask">,
): Promise<Subject> {
  const found = await lookups
    .ask(plugin.name, async (api) => api.getCollection?.(ref))
    .catch((error: unknown) => {
      if (!(error instanceof NotFoundError)) throw error;
    });
  if (!found) {
    const name = escapeUserText("name" in ref ? ref.name : ref.id, 100);
    throw new Refusal("no-such-collection", ({ admin }) => admin.collections.notFound[ref.kind](name));
  }
  const { kind, id, members } = found;
  const subject = following({ ...found, id: collectionId(kind, id) });
  return members ? { ...subject, memberCount: members.length } : subject;
}
