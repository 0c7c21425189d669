import { Routes } from "discord-api-types/v10";
import { z } from "zod";
import { liveChannelName, liveStreamers } from "../../cards/channel-name.js";
import type { Renaming } from "../../store/records/delivery.js";
import { RENAMED_TYPES } from "../../store/records/guild.js";
import { MINUTE, SECOND } from "../../util/time.js";
import { type CallDiscord, DiscordBusy, hasReason } from "../api/requests.js";
import { isInFlight, requestOnRecord } from "../job/unanswered.js";
import type { DestinationJob } from "../posts/destination-job.js";
import { isWatched, liveStreamsOf } from "../rules/watched-channels.js";
import { attempt, type DestinationExtra } from "./extra.js";

/** Discord takes two renames of a channel in ten minutes, and no header says so. */
const MAX_RENAMES = 2;
const WINDOW_MS = 10 * MINUTE + SECOND;

const channelSchema = z.object({ name: z.string() });

/** Makes the live name from the channel's usual one. */
type Naming = (usualName: string) => string;

/** Shows in a destination's name who is live, and puts its usual name back afterwards. */
export const renameExtra: DestinationExtra = { name: "rename", reconcile: reconcileName };

async function reconcileName(job: DestinationJob): Promise<void> {
  const { context, address, record, channels } = job;
  if ([...channels.values()].some(({ isCorrupt, options }) => isCorrupt && options.rename)) return;
  const naming = wantedNaming(job);
  if (naming) record.renaming ??= { renamedAt: [] };
  const { renaming } = record;
  if (!renaming) return;
  const now = context.clock.now();
  renaming.renamedAt = renaming.renamedAt.map((at) => Math.min(at, now)).filter((at) => now - at < WINDOW_MS);
  if (!naming) renaming.overruled = undefined;
  if (!isSettled(renaming, naming)) {
    const run = { ...job, extra: renameExtra, guildId: address.guildId };
    await attempt(run, address, renaming, () => closeDifference(job, renaming, naming));
  }
  if (!isSettled(renaming, naming)) return;
  const { current, overruled, renamedAt } = renaming;
  // What failed is no longer wanted.
  record.renaming = naming || renamedAt.length > 0 ? { current, overruled, renamedAt } : undefined;
}

/** The watch whose stream began first gives the template. */
function wantedNaming({ channels }: DestinationJob): Naming | undefined {
  const live = [...channels.values()]
    .filter(isWatched)
    .filter(({ watch, options }) => options.rename && !watch.paused)
    .filter(({ watch }) => RENAMED_TYPES.includes(watch.destinationType))
    .flatMap((channel) => liveStreamsOf(channel).map((stream) => ({ stream, channel })))
    .sort((a, b) => a.stream.airing.startedAt - b.stream.airing.startedAt);
  const [first] = live;
  if (!first) return undefined;
  // The watches of a simulcast group are one streamer, whatever each platform calls them.
  const streams = live
    .filter(({ channel: { watch } }, index) =>
      live.slice(0, index).every(({ channel }) => !watch.group || channel.watch.group !== watch.group),
    )
    .map(({ stream }) => stream);
  return (usualName) => liveChannelName(first.channel.options.liveName, usualName, liveStreamers(streams));
}

function isSettled({ current, askedAt, overruled }: Renaming, naming: Naming | undefined): boolean {
  if (askedAt !== undefined) return false;
  if (!naming || overruled) return current === undefined;
  return current !== undefined && current.asked === naming(current.usual);
}

async function closeDifference(
  job: DestinationJob,
  renaming: Renaming,
  naming: Naming | undefined,
): Promise<void> {
  const { context, address } = job;
  const { call, clock } = context;
  if (isInFlight(context, renaming)) return;
  if (renaming.askedAt === undefined) checkLimit(renaming, clock.now());
  try {
    const name = await fetchName(call, address.channelId);
    noteName(renaming, name, clock.now());
    if (!naming) renaming.overruled = undefined;
    if (isSettled(renaming, naming)) return;
    checkLimit(renaming, clock.now());
    const usual = renaming.current?.usual ?? name;
    const asked = naming ? naming(usual) : usual;
    renaming.next = { usual, asked };
    const shown = await requestOnRecord(job, renaming, () => setName(call, address.channelId, asked));
    noteRename(renaming, shown, clock.now());
    if (!naming) renaming.current = undefined;
  } catch (error) {
    if (naming || !hasReason(error, "channel-deleted")) throw error;
    Object.assign(renaming, { current: undefined, askedAt: undefined, next: undefined });
  }
}

/** Throws as Discord would, without the request. */
function checkLimit({ renamedAt }: Renaming, now: number): void {
  const oldest = renamedAt.at(-MAX_RENAMES);
  if (oldest !== undefined) throw new DiscordBusy(oldest + WINDOW_MS - now);
}

/** Works out from the channel's name whether an unanswered rename arrived, and whether a moderator has stepped in. */
function noteName(renaming: Renaming, name: string, now: number): void {
  const { current, next, askedAt } = renaming;
  const isChanged = name !== (current?.shown ?? next?.usual);
  if (askedAt !== undefined && next && isChanged && lettersOf(name) === lettersOf(next.asked)) {
    noteRename(renaming, name, now);
    if (name === next.usual) renaming.current = undefined;
  } else if (current && isChanged) Object.assign(renaming, { current: undefined, overruled: true });
  Object.assign(renaming, { askedAt: undefined, next: undefined });
}

function noteRename(renaming: Renaming, shown: string, now: number): void {
  renaming.current = renaming.next && { ...renaming.next, shown };
  renaming.next = undefined;
  renaming.renamedAt.push(now);
}

/** Discord rewrites the capitals, spaces and punctuation of a text channel's name, by rules that it does not publish. */
function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** Puts the usual name back at once, unless a moderator has renamed the channel. */
export async function restoreName(call: CallDiscord, channelId: string, renaming: Renaming): Promise<void> {
  if (isSettled(renaming, undefined)) return;
  noteName(renaming, await fetchName(call, channelId), 0);
  const { current } = renaming;
  if (current) await setName(call, channelId, current.usual);
}

async function fetchName(call: CallDiscord, channelId: string): Promise<string> {
  return channelSchema.parse(await call({ method: "GET", route: Routes.channel(channelId) })).name;
}

/** Returns the name as Discord keeps it. */
async function setName(call: CallDiscord, channelId: string, name: string): Promise<string> {
  const reply = await call({ method: "PATCH", route: Routes.channel(channelId), body: { name } });
  return channelSchema.parse(reply).name;
}
