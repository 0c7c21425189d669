import { type Client, Events, GatewayDispatchEvents, type Guild, Status } from "discord.js";
import { applySightings, SIGHTING_INTERVAL_MS } from "../../announce/rules/member-sightings.js";
import { safeUrl } from "../../cards/urls.js";
import { chunk } from "../../sdk/concurrency.js";
import type { UnifiedClient } from "../../sdk/index.js";
import {
  isStreamingOn,
  type MemberStream,
  type Sighting,
  type StreamingSettings,
} from "../../store/records/member-streams.js";
import { CorruptRecordError } from "../../store/table.js";
import { KeyedMutex } from "../../util/keyed-mutex.js";
import { SECOND } from "../../util/time.js";
import { isHidden } from "../hidden-channels.js";
import type { Services } from "../services.js";
import { Sightings } from "./sightings.js";

const RETRY_MS = 10 * SECOND;
const MAX_IDS_PER_REQUEST = 100;
const MAX_MEMBERS_WAIT_MS = 10 * SECOND;

interface TrackerOptions {
  /** Of the processes that are connected to a shard, only its leader stores anything. */
  client: Client & { isLeader: boolean };
  services: Services;
  graceMs: number;
  /** Has the server's live roles checked against what the gateway knows of them. */
  checkRoles(guildId: string): Promise<void>;
}

/** Tells delivery, through the server's record, which members are streaming. Delivery may run in any process. */
export class MemberStreamTracker {
  readonly #sightings: Sightings;
  readonly #reports = new KeyedMutex();
  /** Servers with a report that has yet to start, and will take in any change made before then. */
  readonly #queued = new Set<string>();
  /** Servers whose state was sent afresh, and may lack members who are streaming. */
  readonly #unchecked = new Set<string>();
  /** Cancels each server's next report. */
  readonly #timers = new Map<string, () => void>();
  #isStopped = false;

  /** Make it before logging in. */
  constructor(private readonly options: TrackerOptions) {
    const { platforms, guilds } = options.services;
    this.#sightings = new Sightings((url) => (isOnKnownSite(url, platforms) ? safeUrl(url) : undefined));
    this.#readEvents();
    const { client } = options;
    // Whether a voice channel is public may have changed.
    client.on(
      Events.ChannelUpdate,
      (_, channel) => channel.isDMBased() || this.#reportIfAny(channel.guildId),
    );
    client.on(Events.GuildRoleUpdate, (_, role) => this.#reportIfAny(role.guild.id));
    guilds.onChange(
      (guildId) => this.#report(guildId),
      () => this.reportAll(),
    );
  }

  /** Call it on becoming the leader. */
  reportAll(): void {
    for (const guildId of this.options.client.guilds.cache.keys()) this.#report(guildId);
  }

  stop(): void {
    this.#isStopped = true;
    for (const cancel of this.#timers.values()) cancel();
  }

  #readEvents(): void {
    const { ws } = this.options.client;
    const sightings = this.#sightings;
    const { GuildCreate, GuildDelete, GuildMembersChunk, PresenceUpdate, VoiceStateUpdate } =
      GatewayDispatchEvents;
    ws.on(GuildCreate, (data: { id: string }) => {
      sightings.forget(data.id);
      sightings.readLists(data.id, data);
      this.#unchecked.add(data.id);
      this.#report(data.id);
    });
    ws.on(GuildDelete, ({ id }: { id: string }) => sightings.forget(id));
    ws.on(GuildMembersChunk, (data: { guild_id: string }) => {
      sightings.readLists(data.guild_id, data);
      this.#report(data.guild_id);
    });
    ws.on(PresenceUpdate, (data: { guild_id?: string }) => {
      if (data.guild_id && sightings.readPresence(data.guild_id, data)) this.#report(data.guild_id);
    });
    ws.on(VoiceStateUpdate, (data: { guild_id?: string }) => {
      if (data.guild_id && sightings.readVoiceState(data.guild_id, data)) this.#report(data.guild_id);
    });
  }

  #reportIfAny(guildId: string): void {
    if (this.#sightings.in(guildId).size > 0) this.#report(guildId);
  }

  #report(guildId: string): void {
    if (this.#queued.has(guildId)) return;
    this.#queued.add(guildId);
    const { clock, logger } = this.options.services;
    void this.#reports.run(guildId, async () => {
      this.#queued.delete(guildId);
      this.#timers.get(guildId)?.();
      this.#timers.delete(guildId);
      const waitMs = await this.#store(guildId).catch((err: unknown) => {
        if (!this.#isStopped) logger.error({ err, guildId }, "Could not note which members are streaming");
        return err instanceof CorruptRecordError ? undefined : RETRY_MS;
      });
      if (waitMs === undefined || this.#isStopped) return;
      this.#timers.set(
        guildId,
        clock.after(waitMs, () => this.#report(guildId)),
      );
    });
  }

  /** Returns how long to wait before the next report, if one is needed. */
  async #store(guildId: string): Promise<number | undefined> {
    const { client, services, graceMs, checkRoles } = this.options;
    if (!client.isLeader || this.#isStopped) return undefined;
    const settings = (await services.store.guilds.getShared(guildId))?.streaming;
    const isUnchecked = this.#unchecked.delete(guildId);
    const guild = client.guilds.cache.get(guildId);
    if (!isStreamingOn(settings) || !guild?.available) return undefined;
    // What was seen before a connection was lost may no longer hold.
    if (![Status.Ready, Status.WaitingForGuilds].includes(guild.shard.status)) {
      if (isUnchecked) this.#unchecked.add(guildId);
      return RETRY_MS;
    }
    if (isUnchecked) await Promise.all([checkRoles(guildId), this.#recheck(guild)]);
    // They are taken before the wait for the lock, during which the server may be sent afresh.
    const sightings = this.#countedIn(guild, settings);
    await services.announcer.reviseMemberStreams(guildId, (streams) => {
      this.#forgetDeparted(guildId, streams, sightings);
      applySightings(streams, sightings, { now: services.clock.now(), graceMs });
    });
    return sightings.size > 0 ? SIGHTING_INTERVAL_MS : undefined;
  }

  /** No presence ends the stream of a member who leaves. The mark is used once, since they may come back. */
  #forgetDeparted(guildId: string, streams: MemberStream[], counted: Map<string, Sighting>): void {
    for (const { memberId, member } of streams) {
      if (!member?.hasLeft) continue;
      this.#sightings.forgetMember(guildId, memberId);
      counted.delete(memberId);
      member.hasLeft = undefined;
    }
  }

  /** A very large server comes without most presences, so those who were streaming are asked for by id. */
  async #recheck(guild: Guild): Promise<void> {
    const { store, logger, memberStreamSources } = this.options.services;
    if (!memberStreamSources.status) return;
    const { memberStreams = [] } = (await store.guildFeatures.get(guild.id)) ?? {};
    const seen = this.#sightings.in(guild.id);
    const missing = memberStreams.filter(({ memberId, status }) => status && !seen.get(memberId)?.status);
    const ids = [...new Set(missing.map(({ memberId }) => memberId))];
    for (const user of chunk(ids, MAX_IDS_PER_REQUEST)) {
      await guild.members
        .fetch({ user, withPresences: true, time: MAX_MEMBERS_WAIT_MS })
        .catch((err: unknown) =>
          logger.warn({ err, guildId: guild.id }, "Could not ask who is still streaming"),
        );
    }
  }

  #countedIn(guild: Guild, settings: StreamingSettings): Map<string, Sighting> {
    const counted = new Map<string, Sighting>();
    for (const [memberId, seen] of this.#sightings.in(guild.id)) {
      const status = settings.status ? seen.status : undefined;
      const voiceChannelId =
        settings.voice && isPublic(guild, seen.voiceChannelId) ? seen.voiceChannelId : undefined;
      if (status || voiceChannelId) counted.set(memberId, { status, voiceChannelId });
    }
    return counted;
  }
}

/** A plugin for bare playlists matches any host, so only one that knows who is live will do. */
function isOnKnownSite(url: string, platforms: UnifiedClient): boolean {
  const link = platforms.match(url);
  return link !== null && platforms.platform(link.platform).capabilities.supportsBroadcasts;
}

/** Whether @everyone may see and join it. */
function isPublic({ channels, roles }: Guild, channelId = ""): boolean {
  const channel = channels.cache.get(channelId);
  if (!channel || isHidden(channel)) return false;
  return channel.permissionsFor(roles.everyone).has(["ViewChannel", "Connect"]);
}
