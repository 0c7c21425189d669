import {
  type RESTPatchAPIGuildScheduledEventJSONBody as EventBody,
  GuildScheduledEventStatus as Status,
} from "discord-api-types/v10";
import { eventDetails } from "../../cards/event.js";
import type { Upcoming } from "../../store/records/channel.js";
import { effectiveOptions } from "../../store/records/guild.js";
import type { TrackedEvent } from "../../store/records/guild-features.js";
import { HOUR, SECOND } from "../../util/time.js";
import { IN_FLIGHT_MS, wasRefused } from "../api/requests.js";
import { type DiscordEvent, DiscordEvents } from "../api/scheduled-events.js";
import { endWait } from "../job/retries.js";
import { fingerprint } from "../messages/fingerprint.js";
import { isDualSchedule } from "../rules/dual-streams.js";
import {
  MAX_LATENESS_MS,
  MAX_NOTICE_MS,
  timingOf,
  type WantedEvent,
  wantedEvent,
} from "../rules/wanted-event.js";
import type { ChannelWithWatch } from "../rules/watched-channels.js";
import { attempt, type GuildExtra, type GuildJob } from "./extra.js";

const PRESUMED_LENGTH_MS = 2 * HOUR;

/** Keeps a Discord scheduled event in step with each scheduled stream of the watches that ask for one. */
export const eventExtra: GuildExtra = {
  name: "event",
  follows: (guild, watch) => effectiveOptions(guild, watch).event,
  itemsIn: ({ events }) => events,
  reconcile: reconcileEvents,
};

async function reconcileEvents(job: GuildJob): Promise<void> {
  const { context, record } = job;
  trackNewStreams(job);
  for (const event of [...record.events]) {
    const { channelKey, contentId } = event;
    const channels = job.channels.filter((one) => one.channelKey === channelKey && one.options.event);
    if (channels.some(({ isCorrupt }) => isCorrupt)) continue;
    const [wanted] = channels.flatMap(
      (channel) => wantedEvent(channel, contentId, context.clock.now()) ?? [],
    );
    // A wait after Discord refused the event's text must not delay its deletion.
    const reason = event.failure?.obstacle;
    if (!wanted && (reason === "automod" || reason === "rejected")) endWait(event);
    const reconciler = new EventReconciler(job, event);
    await attempt(job, { channelKey, contentId }, event, () =>
      wanted ? reconciler.follow(wanted) : reconciler.takeDown(),
    );
  }
}

function trackNewStreams({ context, guild, record, channels }: GuildJob): void {
  const now = context.clock.now();
  for (const channel of channels.filter(({ options }) => options.event)) {
    const { channelKey, source } = channel;
    for (const item of channel.record.upcoming) {
      const { scheduledAt = now } = item;
      if (timingOf(scheduledAt, now) === "too-far") context.wakeAt(scheduledAt - MAX_NOTICE_MS);
      // The two halves of a dual stream share an event.
      const ids = channel.record.upcoming
        .filter(
          (other) => other === item || (isDualSchedule(item, other) && wantedEvent(channel, other.id, now)),
        )
        .map(({ id }) => id);
      const isTracked = record.events.some(
        (one) =>
          one.channelKey === channelKey &&
          (ids.includes(one.contentId) || isLiveHalfOf(item, one, channel, now)),
      );
      if (isTracked || wantedEvent(channel, item.id, now)?.phase !== "ahead") continue;
      const { location } = eventDetails(source, item, guild.locale);
      record.events.push({ channelKey, contentId: item.id, location, state: "scheduled" });
    }
  }
}

/** Whether the event is for the other half of a dual stream, which has begun before this one. */
function isLiveHalfOf(item: Upcoming, event: TrackedEvent, channel: ChannelWithWatch, now: number): boolean {
  const wanted = wantedEvent(channel, event.contentId, now);
  return (
    wanted?.phase === "live" &&
    isDualSchedule(item, { ...item, kind: wanted.item.kind, scheduledAt: event.startAt })
  );
}

/**
 * Reconciles one stream's event. Events start and finish by themselves, by Discord's clock, and moderators
 * change them too, so it asks how the event stands before each change.
 */
class EventReconciler {
  readonly #discord: DiscordEvents;

  constructor(
    private readonly job: GuildJob,
    private readonly event: TrackedEvent,
  ) {
    this.#discord = new DiscordEvents(job.context.call, job.guildId);
  }

  async follow(wanted: WantedEvent): Promise<void> {
    const { event } = this;
    const { context, save } = this.job;
    if (wanted.phase !== "live") context.wakeAt(wanted.startAt + MAX_LATENESS_MS);
    context.wakeAt(endOf(wanted.startAt, context.clock.now()) - HOUR);
    const hash = fingerprint([this.#fields(wanted), wanted.phase]);
    if (event.fingerprint === hash) return;
    // A change may get through although its answer is lost.
    event.fingerprint = undefined;
    await save();

    if (!(await this.#learnId())) return;
    const actual = event.id ? await this.#discord.get(event.id) : undefined;
    if (event.id && this.#isOutdated(actual, wanted)) {
      Object.assign(event, { replacedId: event.id, id: undefined, state: "scheduled" });
      await save();
    }
    await this.#deleteReplaced();
    if (!event.id) {
      if (wanted.phase === "ahead") await this.#create(wanted);
    } else if (actual?.status === Status.Scheduled || actual?.status === Status.Active)
      await this.#update(actual, wanted);
    else event.state = "over";
    // The scheduled start is kept through the stream, since it links the halves of a dual stream.
    if (wanted.phase !== "live") event.startAt = wanted.startAt;
    event.fingerprint = hash;
  }

  /** The event of a stream that aired is completed. Any other is deleted, as if it had never been. */
  async takeDown(): Promise<void> {
    const { event } = this;
    const { record, channels, save } = this.job;
    event.fingerprint = undefined;
    await save();
    if (!(await this.#learnId())) return;
    await this.#deleteReplaced();
    const airings = channels.find(({ channelKey }) => channelKey === event.channelKey)?.record.airings;
    const hasAired = airings?.some(
      ({ streamIds, calendarIds = [], unlisted }) =>
        [...streamIds, ...calendarIds].includes(event.contentId) && !unlisted,
    );
    const actual = event.id ? await this.#discord.get(event.id) : undefined;
    if (actual && (!hasAired || actual.status === Status.Scheduled)) await this.#discord.delete(actual.id);
    else if (actual?.status === Status.Active)
      await this.#discord.change(actual.id, { status: Status.Completed });
    record.events = record.events.filter((other) => other !== event);
  }

  /**
   * Creating takes no nonce, so this looks for an event that an unanswered attempt may have made. It returns false,
   * and asks for another run, while such an attempt may yet arrive.
   */
  async #learnId(): Promise<boolean> {
    const { event } = this;
    const { context, record } = this.job;
    if (event.id) return true;
    const ids = await this.#discord.idsAt(event.location, await context.botId());
    event.id = ids.find((id) => !record.events.some((other) => other.id === id || other.replacedId === id));
    // If the clock was set back, the wait starts again.
    event.requestedAt &&= Math.min(event.requestedAt, context.clock.now());
    const settledAt = (event.requestedAt ?? 0) + IN_FLIGHT_MS;
    if (!event.id && context.clock.now() < settledAt) {
      context.wakeAt(settledAt);
      return false;
    }
    event.requestedAt = undefined;
    return true;
  }

  /** An event that has begun takes no new start, so a stream that is ahead again needs another. */
  #isOutdated(actual: DiscordEvent | undefined, { phase, startAt }: WantedEvent): boolean {
    const { event, job } = this;
    if (phase !== "ahead" || actual?.status === Status.Scheduled) return false;
    // One that a moderator called off stays off, unless its time had already come.
    if (!actual || actual.status === Status.Canceled)
      return event.startAt !== undefined && event.startAt <= job.context.clock.now();
    return event.state === "active" || !startsAt(actual, startAt);
  }

  async #deleteReplaced(): Promise<void> {
    if (this.event.replacedId) await this.#discord.delete(this.event.replacedId);
    this.event.replacedId = undefined;
  }

  async #create(wanted: WantedEvent): Promise<void> {
    const { event } = this;
    const { context, save } = this.job;
    const fields = this.#fields(wanted);
    Object.assign(event, { location: fields.entity_metadata.location, requestedAt: context.clock.now() });
    await save();
    try {
      event.id = await this.#discord.create(fields);
    } catch (error) {
      if (wasRefused(error)) event.requestedAt = undefined;
      throw error;
    }
    event.requestedAt = undefined;
  }

  async #update(actual: DiscordEvent, wanted: WantedEvent): Promise<void> {
    const { phase, startAt } = wanted;
    const isScheduled = actual.status === Status.Scheduled;
    // Discord takes no start in the past, so an event that is moved there is started instead.
    const isEarly = phase === "live" || (phase === "due" && !startsAt(actual, startAt));
    if (isScheduled && isEarly) {
      await this.#discord.change(actual.id, { status: Status.Active });
      this.event.state = "active";
    }
    const isMovable = isScheduled && phase === "ahead";
    // The end must follow the start that Discord has, also when the stream began long before it.
    const fields = this.#fields(wanted, isMovable ? startAt : Math.max(startAt, actual.scheduled_start_time));
    await this.#discord.change(
      actual.id,
      isMovable ? fields : { ...fields, scheduled_start_time: undefined },
    );
  }

  #fields(
    wanted: WantedEvent,
    startAt = wanted.startAt,
  ): EventBody & { entity_metadata: { location: string } } {
    const { context, guild } = this.job;
    const { location, ...texts } = eventDetails(wanted.channel.source, wanted.item, guild.locale);
    return {
      ...texts,
      entity_metadata: { location },
      scheduled_start_time: new Date(startAt).toISOString(),
      scheduled_end_time: new Date(endOf(startAt, context.clock.now())).toISOString(),
    };
  }
}

/** Discord ends an event at its end time, so a long or late stream keeps pushing that out by the hour. */
function endOf(startAt: number, now: number): number {
  return Math.max(startAt, now - (now % HOUR)) + PRESUMED_LENGTH_MS;
}

function startsAt({ scheduled_start_time }: DiscordEvent, time: number): boolean {
  return Math.abs(scheduled_start_time - time) < SECOND;
}
