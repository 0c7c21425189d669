import { ChannelType } from "discord-api-types/v10";
import type { Channel, Member } from "../../src/sandbox/discord/index.js";
import type { Streamer } from "../../src/sandbox/platforms/stage.js";
import { collectionId } from "../../src/store/collections.js";
import { followerId } from "../../src/store/followers.js";
import { MINUTE } from "../../src/util/time.js";
import { Simulation } from "../support/simulation.js";
import { type Account, type Destination, type History, type Subscription, UTC_OFFSETS } from "./history.js";
import { isWithin } from "./spans.js";
import { emptyTranscript } from "./transcript.js";

const CHANNEL_TYPES = {
  text: ChannelType.GuildText,
  thread: ChannelType.GuildText,
  announcement: ChannelType.GuildAnnouncement,
  forum: ChannelType.GuildForum,
};

/** A history's streamers and server, set up in the stand-ins. */
export class World {
  readonly sim: Simulation;
  readonly guild;
  readonly roles;
  readonly boardChannel: Channel;
  readonly record;
  /** The streamer's own member of the server, for each subscription that has a live role. */
  readonly members = new Map<Subscription, Member>();
  readonly epoch: number;
  readonly #channels = new Map<Destination, Channel>();
  readonly #streamers = new Map<Account, Streamer>();

  constructor(readonly history: History) {
    const { discordMs, platformMs, listingLagMs, lingerMs, clipLagMs = 0, push } = history.network;
    const hasKinds = history.shows.some(({ legs }) => legs.some(({ kinds }) => kinds));
    this.sim = new Simulation({
      discord: { latencyMs: discordMs },
      roundTripMs: platformMs,
      skewMs: history.skewMs,
      settings: {
        pollIntervalSeconds: history.pollSeconds,
        publicUrl: push ? "https://bot.example" : undefined,
      },
      environment: { TWITCH_PUSH: String(push), YOUTUBE_MEMBERS_FEED: String(hasKinds) },
    });
    const { platforms, discord, clock } = this.sim;
    this.epoch = clock.now();
    this.record = emptyTranscript(this.epoch);
    Object.assign(platforms.platform("twitch"), { listingLagMs, lingerMs, clipLagMs });
    Object.assign(platforms.platform("kick"), { listingLagMs });
    const threads = history.server.managesThreads ? (["ManageThreads"] as const) : [];
    this.guild = discord.createGuild({
      botPermissions: [
        "ManageRoles",
        "CreateEvents",
        "MentionEveryone",
        "PinMessages",
        "ManageChannels",
        ...threads,
      ],
    });
    this.roles = {
      ping: this.guild.createRole({ name: "fans" }),
      live: this.guild.createRole({ name: "live" }),
      friends: this.guild.createRole({ name: "friends" }),
      nightOwls: this.guild.createRole({ name: "night owls" }),
      latecomers: this.guild.createRole({ name: "latecomers" }),
    };
    this.boardChannel = this.guild.createChannel();
    for (const account of history.accounts)
      this.#streamers.set(account, this.sim.stage(account.platform).add(account.name));
    for (const destination of history.destinations) {
      if (destination.type === "chat") {
        this.#channels.set(destination, this.guild.createMember().directChat);
        continue;
      }
      const channel = this.guild.createChannel({ type: CHANNEL_TYPES[destination.type], tags: ["Live"] });
      this.#channels.set(destination, destination.type === "thread" ? channel.createThread() : channel);
    }
    for (const subscription of history.subscriptions)
      if (subscription.hasLiveRole) this.members.set(subscription, this.guild.createMember());
  }

  get now() {
    return this.sim.clock.now() - this.epoch;
  }

  at(time: number, action: () => unknown) {
    if (Number.isFinite(time)) this.sim.clock.after(time - this.now, action);
  }

  channel(destination: Destination) {
    return this.#channels.get(destination) as Channel;
  }

  streamer(account: Account) {
    return this.#streamers.get(account) as Streamer;
  }

  /** The id under which a destination's watches are stored. */
  #holderOf(destination: Destination) {
    return destination.type === "chat" ? followerId(this.channel(destination).owner.id) : this.guild.id;
  }

  async putUpBoard() {
    const board = { destinationId: this.boardChannel.id, createdAt: this.sim.botNow() };
    await this.sim.configure(this.guild.id, (guild) => Object.assign(guild, { board }));
  }

  /** Like any command, it fails while the bot is down or cannot store. */
  async subscribe(subscription: Subscription) {
    const { destination, accounts, options, hasTag } = subscription;
    const from = this.now;
    const [channel, member] = [this.channel(destination), this.members.get(subscription)];
    const extra = {
      options: {
        ...options,
        ...this.#pingOptions(subscription),
        roleId: destination.type === "chat" ? undefined : this.roles.ping.id,
        liveRoleId: member && this.roles.live.id,
      },
      group: accounts.length > 1 ? "both" : undefined,
      forumTagId: hasTag ? channel.tags[0]?.id : undefined,
      memberId: member?.id,
    };
    const added = accounts.map((account) =>
      this.sim.watchOf(account.platform, this.streamer(account), channel, {
        ...extra,
        liveWhenAdded: this.#isOnAir(account),
        ...(subscription.asTeam && {
          channelId: this.#watchedId(subscription, account),
          memberCount: 1,
          liveWhenAdded: undefined,
        }),
      }),
    );
    await this.sim.configure(this.#holderOf(destination), (guild) => {
      guild.timeZone = this.history.server.timeZone;
      guild.watches.push(...added);
    });
    this.record.watched.set(subscription, { from, to: Number.POSITIVE_INFINITY });
  }

  #pingOptions({ pings, quiet }: Subscription) {
    const offset = UTC_OFFSETS[this.history.server.timeZone ?? "UTC"] * MINUTE;
    const onTheClock = (time: number) => new Date(this.epoch + time + offset).toISOString().slice(11, 16);
    const ofKind = pings?.nightOwls ? this.roles.nightOwls.id : undefined;
    return {
      moreRoleIds: pings?.friends ? [this.roles.friends.id] : undefined,
      pingHere: pings?.here,
      uploadRoleId: ofKind,
      reminderRoleId: ofKind,
      quietHours: quiet && `${onTheClock(quiet.from)}-${onTheClock(quiet.to)}`,
    };
  }

  async redesign(subscription: Subscription) {
    const at = this.now;
    await this.sim.configure(this.guild.id, ({ watches }) => {
      for (const { options } of watches.filter((watch) => this.#isWatchOf(subscription, watch))) {
        options.cardColour = "#ABCDEF";
        options.moreRoleIds = [...(options.moreRoleIds ?? []), this.roles.latecomers.id];
      }
    });
    this.record.redesigned.set(subscription, at);
  }

  #isWatchOf(subscription: Subscription, { destinationId, platform, channelId }) {
    const isWatched = (account: Account) =>
      account.platform === platform && this.#watchedId(subscription, account) === channelId;
    return (
      destinationId === this.channel(subscription.destination).id && subscription.accounts.some(isWatched)
    );
  }

  #watchedId({ asTeam }: Subscription, account: Account) {
    if (!asTeam) return this.streamer(account).id;
    const { directory } = this.sim.platforms.platform("twitch");
    const known = [...directory.teams].find(({ handle }) => handle === account.name);
    return collectionId("team", (known ?? directory.addTeam(account.name, [this.streamer(account)])).id);
  }

  /** The stage also counts a waiting room as live, which the lookup of `/watch add` does not. */
  #isOnAir(account: Account) {
    const legs = this.history.shows.flatMap(({ legs }) => legs.filter((leg) => leg.account === account));
    return legs.some(({ parts }) => parts.some((part) => isWithin(part, this.now)));
  }

  async unsubscribe(subscription: Subscription) {
    if (subscription.endsByRefusal) this.channel(subscription.destination).owner.allowDirectMessages(false);
    else await this.#removeWatches(subscription);
    Object.assign(this.record.watched.get(subscription) ?? {}, { to: this.now });
  }

  async #removeWatches(subscription: Subscription) {
    await this.sim.configure(this.#holderOf(subscription.destination), (guild) => {
      guild.watches = guild.watches.filter((watch) => !this.#isWatchOf(subscription, watch));
    });
  }
}
