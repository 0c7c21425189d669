import type { Post, TrackedMessage } from "../../store/records/delivery.js";
import type { GuildRecord, Watch } from "../../store/records/guild.js";
import type { GuildFeaturesRecord, Progress } from "../../store/records/guild-features.js";
import type { CallDiscord } from "../api/requests.js";
import type { JobContext } from "../job/context.js";
import { endWait, isWaiting, retryLater } from "../job/retries.js";
import type { DestinationJob } from "../posts/destination-job.js";
import type { ChannelWithWatch } from "../rules/watched-channels.js";

/** A post whose card is in Discord, with the watch whose options decide for it. */
export interface SentPost extends ChannelWithWatch {
  post: Post;
  message: NonNullable<TrackedMessage["message"]>;
  title: string;
  /** What it announced is over. */
  isFinal: boolean;
}

/** Something that is done once to a card. */
export interface PostExtra {
  name: Post["settled"][number];
  isWanted(sent: SentPost): boolean;
  /** It must be safe to repeat, since Discord's answer may be lost. */
  apply(call: CallDiscord, sent: SentPost): Promise<void>;
}

/** Something that is kept up to date in one destination. Its state is in that destination's record. */
export interface DestinationExtra {
  name: string;
  reconcile(job: DestinationJob): Promise<void>;
}

/** Something that is kept up to date for a server as a whole. */
export interface GuildExtra {
  name: keyof GuildFeaturesRecord["setbacks"];
  /** Whether it shows anything of this watch's channel. */
  follows(guild: GuildRecord, watch: Watch): boolean;
  /** Its stored items. Their failures show in `/watch status`, and a change in Discord ends their waits. */
  itemsIn(record: GuildFeaturesRecord): Progress[];
  reconcile(job: GuildJob): Promise<void>;
  /** Set if it clears an item's `failure` itself, because work that throws nothing may still have failed. */
  clearsFailures?: boolean;
}

/** One extra's run over one server. */
export interface GuildJob {
  extra: GuildExtra;
  context: JobContext;
  guildId: string;
  guild: GuildRecord;
  record: GuildFeaturesRecord;
  /** The channels that any of the extras follows. */
  channels: readonly ChannelWithWatch[];
  save(): Promise<void>;
}

interface Run extends Pick<GuildJob, "context" | "guildId" | "save"> {
  extra: { name: string; clearsFailures?: boolean };
}

/** Does one item's work. If it fails, that item alone waits, and the cause is stored and logged with `about`. */
export async function attempt(
  { extra, context, guildId, save }: Run,
  about: object,
  item: Progress,
  work: () => Promise<void>,
): Promise<void> {
  if (isWaiting(context, item)) return;
  try {
    await work();
    if (!extra.clearsFailures) item.failure = undefined;
    endWait(item);
  } catch (error) {
    context.lease.signal.throwIfAborted();
    retryLater(context, item, error, { guildId, feature: extra.name, ...about });
  }
  await save();
}
