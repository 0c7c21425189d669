import { EventEmitter } from "node:events";
import type { Appearance, PlatformPlugin } from "../sdk/index.js";
import { NEUTRAL_COLOUR } from "../sdk/plugin/definition.js";
import type { Coordinator, Job, JobPriority, Lease, WorkQueue } from "../store/coordinator.js";
import { isFollowerId } from "../store/followers.js";
import { destinationKey } from "../store/keys.js";
import type { GuildRecord } from "../store/records/guild.js";
import { emptyGuildFeatures } from "../store/records/guild-features.js";
import type { MemberStream } from "../store/records/member-streams.js";
import { CorruptRecordError, type Table } from "../store/table.js";
import { HOUR } from "../util/time.js";
import type { DeliveryKey } from "../watch/watch-index.js";
import { DiscordFacts } from "./api/facts.js";
import type { CallDiscord } from "./api/requests.js";
import { settleRefusal } from "./followers.js";
import type { JobContext } from "./job/context.js";
import { PriorityPacer } from "./job/priority-pacer.js";
import { deliveryLock, type MaintenanceOptions, runMaintenance } from "./maintenance.js";
import { liftRefusals, logResumption } from "./posts/pause.js";
import { reconcileDestination } from "./reconcile-destination.js";
import { liftGuildRefusals, reconcileGuild } from "./reconcile-guild.js";
import { type GuildReport, reportOn } from "./reports/report.js";
import { ExclusionLog } from "./rules/exclusion-log.js";
import { type ChannelWithWatch, isWatched, loadWatchedChannels } from "./rules/watched-channels.js";

/** Discord allows 50. The margin absorbs the jitter between our clock and its window. */
const REQUESTS_PER_SECOND = 47;
/** This is enough to keep up that pace at a round trip of 300 ms. */
const CONCURRENCY = 16;

export interface AnnouncerOptions extends Omit<MaintenanceOptions, "revisit"> {
  plugins: readonly PlatformPlugin[];
  callDiscord: CallDiscord;
  /** False for the id of a follower while the operator has following turned off. */
  isServed(guildId: string): boolean;
}

/** Waits for a share of Discord's global limit. Every request with the bot's token must do so. */
export function paceDiscord(coordinator: Coordinator): Promise<void> {
  return coordinator.pace("discord", REQUESTS_PER_SECOND);
}

/** Keeps every destination and server showing what it should, new posts before edits. */
export class Announcer extends EventEmitter<{ posted: [platform: string, delayMs: number] }> {
  readonly #queue: WorkQueue;
  readonly #facts: DiscordFacts;
  readonly #exclusions: ExclusionLog;
  readonly #pacer: PriorityPacer;
  readonly #startedAt: number;

  constructor(private readonly options: AnnouncerOptions) {
    super();
    const { coordinator, clock } = options;
    this.#facts = new DiscordFacts(clock);
    this.#exclusions = new ExclusionLog(options.logger);
    this.#pacer = new PriorityPacer(() => paceDiscord(coordinator));
    this.#startedAt = clock.now();
    this.#queue = coordinator.queue("delivery", CONCURRENCY, (job) =>
      coordinator.exclusive(deliveryLock(job.key), (lease) => this.#reconcile(job, lease)),
    );
    const revisit = (key: DeliveryKey): void => this.revisit([key], "routine");
    coordinator.lead("housekeeping", ({ signal }) => runMaintenance({ ...options, revisit }, signal));
  }

  /** What these destinations or servers should show may have changed. */
  revisit(keys: Iterable<DeliveryKey>, priority: JobPriority): void {
    // A server's post reaches many people, so no number of direct messages may hold it up.
    const ordered = [...keys].sort((one, other) => Number(isFollowerId(one)) - Number(isFollowerId(other)));
    for (const key of ordered)
      this.#queue.request({ key, priority: key.includes(":") && !isFollowerId(key) ? priority : "routine" });
  }

  /** Something changed in Discord: tries again now whatever was refused in the server, or in one destination. */
  async resume(guildId: string, destinationId?: string): Promise<void> {
    const { store, logger } = this.options;
    const keys = destinationId
      ? [destinationKey(guildId, destinationId)]
      : await store.destinations.ids(`${guildId}:`);
    if (destinationId) this.#facts.forget(destinationId);
    for (const [key, stored] of await store.destinations.getMany(keys)) {
      if (stored.pause) {
        const watches = (await store.guilds.get(guildId))?.watches ?? [];
        logResumption(logger, { guildId, channelId: key.slice(`${guildId}:`.length) }, watches);
      }
      if (liftRefusals(stored)) await this.#amend(store.destinations, key, liftRefusals);
      // Whether the channel is age-restricted may have changed, and with it the cards.
      else if (stored.posts.some(({ finishedAt }) => finishedAt === undefined))
        this.revisit([key], "routine");
    }
    const extras = await store.guildFeatures.get(guildId);
    if (extras && liftGuildRefusals(extras))
      await this.#amend(store.guildFeatures, guildId, liftGuildRefusals);
  }

  /** Lets `revise` edit the list of a server's members who stream, and has the outcome shown. */
  async reviseMemberStreams(guildId: string, revise: (streams: MemberStream[]) => void): Promise<void> {
    const { store, coordinator } = this.options;
    await coordinator.exclusive(deliveryLock(guildId), async (lease) => {
      // The server may have been erased while this waited.
      if (!(await store.guilds.getShared(guildId))?.streaming) return;
      const record = (await store.guildFeatures.get(guildId)) ?? emptyGuildFeatures();
      const memberStreams = record.memberStreams ?? [];
      revise(memberStreams);
      if (memberStreams.length === 0) return;
      await store.guildFeatures.put(guildId, { ...record, memberStreams }, lease);
      this.revisit([guildId], "urgent");
    });
  }

  report(guildId: string): Promise<GuildReport> {
    return reportOn(this.options.store, (platform) => this.#appearanceOf(platform), guildId);
  }

  async watchedChannels(guild: GuildRecord): Promise<ChannelWithWatch[]> {
    const reader = {
      store: this.options.store,
      appearanceOf: (platform: string) => this.#appearanceOf(platform),
    };
    return (await loadWatchedChannels(reader, guild, guild.watches)).filter(isWatched);
  }

  /** Waits for a share of the same limit, for a request that a person waits for. */
  paceReply(): Promise<void> {
    return this.#pacer.take("reply");
  }

  queueDepth(): Promise<number> {
    return this.#queue.depth();
  }

  /** Reads a record again under its lock, stores it if `edit` returns true, and asks for an urgent run. */
  async #amend<Row extends object>(
    table: Table<Row>,
    key: string,
    edit: (row: Row) => boolean,
  ): Promise<void> {
    await this.options.coordinator.exclusive(deliveryLock(key), async (lease) => {
      const record = await table.get(key);
      if (record && edit(record)) await table.put(key, record, lease);
    });
    this.revisit([key], "urgent");
  }

  async #reconcile(job: Job, lease: Lease): Promise<void> {
    const { clock, logger } = this.options;
    const [guildId = "", channelId] = job.key.split(":");
    if (!this.options.isServed(guildId)) return;
    let wakeAt = Number.POSITIVE_INFINITY;
    const context = this.#contextFor(job, lease, (time) => {
      wakeAt = Math.min(wakeAt, time);
    });
    try {
      if (!channelId) await reconcileGuild(context, guildId);
      else if (await reconcileDestination(context, { guildId, channelId }, job.priority))
        this.revisit([job.key], "routine");
      if (channelId && isFollowerId(guildId))
        await settleRefusal(this.options, { guildId, channelId }, lease);
    } catch (error) {
      // Trying again cannot mend a record. Any later change starts another run.
      if (!(error instanceof CorruptRecordError)) throw error;
      logger.error({ key: job.key }, error.message);
    }
    // A far-off time may change meanwhile, and every run works it out afresh.
    if (Number.isFinite(wakeAt))
      this.#queue.request(job, Math.min(HOUR, Math.max(1, Math.ceil(wakeAt - clock.now()))));
  }

  #contextFor({ priority }: Job, lease: Lease, wakeAt: JobContext["wakeAt"]): JobContext {
    const { store, callDiscord, clock, logger } = this.options;
    let hasDelivered = false;
    const call: CallDiscord = async (request) => {
      await this.#pacer.take(priority);
      await lease.confirm();
      const reply = await callDiscord(request);
      hasDelivered ||= request.method !== "GET";
      return reply;
    };
    return {
      store,
      lease,
      call,
      clock,
      logger,
      exclusions: this.#exclusions,
      wakeAt,
      startedAt: this.#startedAt,
      hasDelivered: () => hasDelivered,
      botId: () => this.#facts.botId(call),
      isAgeRestricted: (channelId) => this.#facts.isAgeRestricted(call, channelId),
      appearanceOf: (platform) => this.#appearanceOf(platform),
      onPosted: (platform, delayMs) => this.emit("posted", platform, delayMs),
    };
  }

  /** A plugin may have been uninstalled while its watches remain. */
  #appearanceOf(platform: string): Appearance {
    const plugin = this.options.plugins.find(({ name }) => name === platform);
    return plugin?.appearance ?? { label: platform, colour: NEUTRAL_COLOUR };
  }
}
