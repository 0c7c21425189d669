import { destinationKey } from "../../store/keys.js";
import { type LoggedStream, logOf } from "../../store/records/activity.js";
import { isOpen } from "../../store/records/channel.js";
import type { DestinationRecord } from "../../store/records/delivery.js";
import { fingerprint } from "../messages/fingerprint.js";
import type { DestinationJob } from "../posts/destination-job.js";
import { wantsUploads } from "../rules/filters.js";
import { wasLiveWhenAdded } from "../rules/pending-announcements.js";
import { covers } from "../rules/post-matching.js";
import { type ChannelWithWatch, isWatched } from "../rules/watched-channels.js";
import { type Decision, Decisions, type Outcome } from "./decisions.js";

/** These may still change once a stream is over. Any other outcome would only be rewritten by a later edit of the watch. */
const OPEN_OUTCOMES: readonly string[] = ["pending", "unanswered", "paused"] satisfies Outcome[];

/** A stream or an upload that is on record, with what the log would say of it now. */
interface Current {
  entry: LoggedStream;
  title: string | undefined;
  isOver: boolean;
}

/** Brings a destination's log of streams up to date. A destination whose channels are idle costs no read. */
export async function logStreams({ context, address, record, channels }: DestinationJob): Promise<void> {
  const current = [...channels.values()]
    .filter(isWatched)
    .flatMap((channel) => currentStreams(channel, record));
  if (current.length === 0) return;
  const key = destinationKey(address.guildId, address.channelId);
  await context.store.streamLogs.revise(key, context.lease, (log) => {
    const entries = new Map(log?.entries.map((entry) => [entry.id, entry]));
    for (const { entry, isOver } of current) {
      const logged = entries.get(entry.id);
      if (logged && isOver && !OPEN_OUTCOMES.includes(logged.outcome)) continue;
      entries.set(entry.id, { ...entry, delayMs: logged?.delayMs ?? entry.delayMs });
    }
    return logOf([...entries.values()], context.clock.now());
  });
}

/** What is unlisted, or is older than the watch, is left out. */
export function currentStreams(
  channel: ChannelWithWatch,
  destination: DestinationRecord | undefined,
): Current[] {
  const { channelKey, record, options, watch } = channel;
  const decisions = new Decisions(channel, destination);
  const describe = (
    type: LoggedStream["type"],
    id: string,
    decision: Decision,
    { isOver, wasRunning }: { isOver: boolean; wasRunning?: boolean },
  ): Current[] => {
    const { at, outcome, title, message } = decision;
    if (at === undefined || outcome === "before-watch") return [];
    const post = destination?.posts.findLast((candidate) => covers(candidate, type, channelKey, id));
    const isTimed = post && message && !wasRunning && post.createdAt >= at;
    const delayMs = isTimed ? post.createdAt - at : undefined;
    const entry = { id: fingerprint([channelKey, id]), type, channelKey, at, outcome, delayMs };
    return [{ entry, title, isOver }];
  };
  return [
    ...record.airings.flatMap((airing) =>
      describe("live", airing.key, decisions.onStream(airing), {
        isOver: !isOpen(airing),
        wasRunning: wasLiveWhenAdded(watch, airing),
      }),
    ),
    ...(wantsUploads(options) ? record.uploads : []).flatMap((upload) =>
      describe("upload", upload.id, decisions.onUpload(upload), { isOver: true }),
    ),
  ];
}
