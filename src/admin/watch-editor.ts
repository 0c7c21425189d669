import { channelMention } from "discord.js";
import type { WatchReport } from "../announce/reports/report.js";
import {
  type ChannelChoice,
  type Destination,
  findDestination,
  findTag,
  requireDestination,
} from "../discord/destination.js";
import { liftPause } from "../discord/lift-pauses.js";
import type { Services } from "../discord/services.js";
import { Refusal } from "../i18n/refusal.js";
import type { GuildRecord, Watch, WatchOptions } from "../store/records/guild.js";
import { type Actor, requireManager } from "./actor.js";
import { checkPlatform, parseGroup } from "./options.js";
import { checkWatch } from "./watch-permissions.js";
import { isSameWatch, withPaused } from "./watches.js";

/** What an admin gives for a watch. Whatever is left out stays as it is. */
export interface WatchInput {
  options?: Partial<WatchOptions>;
  group?: string;
  memberId?: string;
  /** The name or id of a forum tag. */
  tag?: string;
  paused?: boolean;
}

export interface WatchEdit extends WatchInput {
  moveTo?: ChannelChoice | null;
  /** Runs on the stored watch before the other fields are set, such as to reset or clear an option. */
  revise?: (watch: Watch) => Watch;
}

export const WATCH_GONE = new Refusal("watch-gone", ({ admin }) => admin.replies.watchGone);

/** Makes one edit to any number of watches. It asks Discord first, so that the change to the record need not wait. */
export class WatchEditor {
  private constructor(
    private readonly actor: Actor,
    private readonly reports: readonly WatchReport[],
    private readonly edit: WatchEdit,
    private readonly destinations: ReadonlyMap<string, Destination | undefined>,
    private readonly services: Services,
  ) {}

  static async prepare(
    actor: Actor,
    reports: readonly WatchReport[],
    edit: WatchEdit,
    services: Services,
  ): Promise<WatchEditor> {
    await requireManager(actor, services);
    const { member } = actor;
    const destinations = new Map<string, Destination | undefined>();
    if (edit.moveTo) destinations.set(edit.moveTo.id, await requireDestination(member, edit.moveTo));
    else if (!onlyPauses(edit)) {
      for (const id of new Set(reports.map(({ watch }) => watch.destinationId)))
        destinations.set(id, await findDestination(member, { id }));
    }
    return new WatchEditor(actor, reports, edit, destinations, services);
  }

  /** Changes the watch in the record, and returns it. */
  apply(record: GuildRecord, report: WatchReport): Watch {
    const { edit, services } = this;
    const index = record.watches.findIndex((watch) => isSameWatch(watch, report.watch));
    const current = record.watches[index];
    if (!current) throw WATCH_GONE;
    const edited = onlyPauses(edit) ? current : this.#edited(current, record, report);
    const watch = withPaused(edited, edit.paused, services.clock.now());
    record.watches[index] = watch;
    return watch;
  }

  /** Call it once every watch has been changed, since the watches of a group are judged together. */
  check(record: GuildRecord, watch: Watch): void {
    if (!onlyPauses(this.edit)) checkWatch(this.actor.member, record, watch, this.#destinationOf(watch));
  }

  /** Logs each pause and resumption, and has delivery try again in the destinations where the bot may post. */
  async afterSaving(): Promise<void> {
    const { paused } = this.edit;
    const guildId = this.actor.member.guild.id;
    for (const { watch, profile } of this.reports) {
      if (paused === undefined || paused === Boolean(watch.paused)) continue;
      this.services.logger.info(
        { streamer: profile.name, platform: watch.platform, guildId, channelId: watch.destinationId },
        paused ? "An admin paused a watch" : "An admin resumed a watch",
      );
    }
    for (const [id, destination] of this.destinations)
      if (destination?.botLacks.length === 0) await liftPause(guildId, id, this.services);
  }

  #edited(current: Watch, record: GuildRecord, { profile, isLive }: WatchReport): Watch {
    const { platforms, clock } = this.services;
    const { options, revise = (watch: Watch): Watch => watch } = this.edit;
    if (options?.kinds) checkPlatform(platforms.platform(current.platform), options);
    const destination = this.#destinationOf(current);
    const arrival = { addedAt: clock.now(), liveWhenAdded: isLive };
    const revised = revise({ ...placedIn(destination, current, record, arrival), profile });
    return { ...revised, ...ownFields(this.edit, destination), options: { ...revised.options, ...options } };
  }

  #destinationOf({ destinationId }: Watch): Destination {
    const destination = this.destinations.get(this.edit.moveTo?.id ?? destinationId);
    if (!destination) throw new Refusal("destination-gone", ({ admin }) => admin.replies.destinationGone);
    return destination;
  }
}

/** Changes the watches in the record and then checks them. `explain` words the refusal of one of them. */
export function applyEdits(
  record: GuildRecord,
  steps: readonly { report: WatchReport; editor: WatchEditor }[],
  explain: (refusal: Refusal, report: WatchReport) => Refusal,
): Watch[] {
  const about = <Result>(report: WatchReport, work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw error instanceof Refusal ? explain(error, report) : error;
    }
  };
  const applied = steps.map(({ report, editor }) => ({
    report,
    editor,
    watch: about(report, () => editor.apply(record, report)),
  }));
  for (const { report, editor, watch } of applied) about(report, () => editor.check(record, watch));
  return applied.map(({ watch }) => watch);
}

/** Pausing has the bot do less, so it takes no right in the destination, which may even be gone. */
function onlyPauses({ paused, options = {}, ...rest }: WatchEdit): boolean {
  return paused === true && Object.keys(options).length === 0 && !Object.values(rest).some(Boolean);
}

/** The given fields among those that have no server default. */
export function ownFields(input: WatchInput, destination: Destination): Partial<Watch> {
  const { memberId, tag } = input;
  const group = parseGroup(input.group ?? "");
  return {
    ...(group && { group }),
    ...(memberId && { memberId }),
    ...(tag && { forumTagId: findTag(destination, tag) }),
  };
}

/** A moved watch is new to its channel, so that a stream under way is posted there without a second ping. */
function placedIn(
  { channel, type }: Destination,
  watch: Watch,
  record: GuildRecord,
  arrival: Pick<Watch, "addedAt" | "liveWhenAdded">,
): Watch {
  if (watch.destinationId === channel.id) return { ...watch, destinationType: type };
  const moved = {
    ...watch,
    ...arrival,
    destinationId: channel.id,
    destinationType: type,
    forumTagId: undefined,
  };
  if (record.watches.some((other) => isSameWatch(other, moved))) {
    throw new Refusal("duplicate-watch", ({ admin }) =>
      admin.replies.alreadyThere(channelMention(channel.id)),
    );
  }
  return moved;
}
