import { lookUpCollection, type Subject, subjectAt } from "../../admin/watch-subject.js";
import { following } from "../../admin/watches.js";
import { forEachConcurrently } from "../../sdk/concurrency.js";
import type { UnifiedClient } from "../../sdk/index.js";
import { collectionOf } from "../../store/collections.js";
import type { Lookups } from "../../watch/lookups/lookups.js";
import type { PermanentId } from "../columns.js";
import type { ParsedRow } from "../read/parse-row.js";

/** This is low, so that members' lookups are not held up and none of the import's waits past its deadline. */
const LOOKUPS_AT_ONCE = 4;

/** Looks up each streamer of an import once: in batches by permanent id if the file has ids, or else by link. */
export class Streamers {
  readonly #outcomes = new Map<string, { streamer: Subject } | { error: unknown }>();

  constructor(
    private readonly platforms: UnifiedClient,
    private readonly lookups: Pick<Lookups, "channelOf" | "ask">,
  ) {}

  /** Streamers that a server already watches need no lookup, so a repeated import asks only for the rest. */
  remember(watched: readonly Subject[]): void {
    for (const { platform, channelId, profile, memberCount } of watched) {
      this.#outcomes.set(idKey(platform, channelId), {
        streamer: { platform, channelId, profile, ...(memberCount && { memberCount }) },
      });
    }
  }

  /** `onLink` is called after each link, since those go one by one and take the time. */
  async lookUp(rows: readonly ParsedRow[], onLink: () => void): Promise<void> {
    const unknown = new Map(
      rows.map((row) => [keyOf(row), row] as const).filter(([key]) => !this.#outcomes.has(key)),
    );
    const isBatched = ({ permanentId }: ParsedRow): boolean =>
      Boolean(permanentId && !collectionOf(permanentId.channelId));
    const singles = [...unknown.values()].filter((row) => !isBatched(row));
    const ids = [...unknown.values()].filter(isBatched).flatMap(({ permanentId }) => permanentId ?? []);
    const platforms = new Set(ids.map(({ platform }) => platform));
    await Promise.all([
      ...[...platforms].map((platform) => this.#byIds(platform, ids)),
      forEachConcurrently(singles, LOOKUPS_AT_ONCE, (row) => this.#alone(row).then(onLink)),
    ]);
  }

  /** Returns what `lookUp` found, or throws what the lookup threw. */
  get(row: ParsedRow): Subject {
    const outcome = this.#outcomes.get(keyOf(row));
    if (outcome && "streamer" in outcome) return outcome.streamer;
    throw outcome?.error;
  }

  /** Looks up a link, or the permanent id of a team or a category. */
  async #alone(row: ParsedRow): Promise<void> {
    const { platforms, lookups } = this;
    const { url, permanentId } = row;
    const ref = permanentId && collectionOf(permanentId.channelId);
    try {
      const streamer = await (ref
        ? lookUpCollection({ plugin: platforms.platform(permanentId.platform), ref }, lookups)
        : subjectAt(url, platforms, lookups));
      this.#outcomes.set(keyOf(row), { streamer });
    } catch (error) {
      this.#outcomes.set(keyOf(row), { error });
    }
  }

  async #byIds(platform: string, permanentIds: readonly PermanentId[]): Promise<void> {
    const ids = permanentIds.filter((id) => id.platform === platform).map((id) => id.channelId);
    try {
      const { values, errors } = await this.platforms.batchGetChannels(platform, ids);
      for (const [id, channel] of values) {
        this.#outcomes.set(idKey(platform, id), { streamer: following(channel) });
      }
      for (const [id, error] of errors) this.#outcomes.set(idKey(platform, id), { error });
    } catch (error) {
      for (const id of ids) this.#outcomes.set(idKey(platform, id), { error });
    }
  }
}

function keyOf({ url, permanentId }: ParsedRow): string {
  return permanentId ? idKey(permanentId.platform, permanentId.channelId) : `link ${url}`;
}

function idKey(platform: string, channelId: string): string {
  return `id ${platform} ${channelId}`;
}
