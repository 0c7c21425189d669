import { ChannelType } from "discord-api-types/v10";
import type { Channel, Message } from "../../src/sandbox/discord/index.js";
import type { Streamer } from "../../src/sandbox/platforms/stage.js";
import { Simulation } from "../support/simulation.js";
import { type Account, type Destination, detailsAt, type History, type Subscription } from "./history.js";
import type { Card, Face, Transcript } from "./transcript.js";

/** A history's streamers and server, set up in the stand-ins, and the record of what members see there. */
export class World {
  readonly sim: Simulation;
  readonly guild;
  readonly record: Transcript = {
    endedAt: 0,
    cards: [],
    followUps: [],
    troubles: [],
    restarts: [],
    renames: [],
    watched: new Map(),
    invalidRequests: 0,
  };
  readonly cards = new Map<Message, Card>();
  readonly #role;
  readonly #epoch: number;
  readonly #channels = new Map<Destination, Channel>();
  readonly #streamers = new Map<Account, Streamer>();

  constructor(readonly history: History) {
    const { discordMs, platformMs, listingLagMs, lingerMs, push } = history.network;
    this.sim = new Simulation({
      discord: { latencyMs: discordMs },
      roundTripMs: platformMs,
      settings: {
        pollIntervalSeconds: history.pollSeconds,
        publicUrl: push ? "https://bot.example" : undefined,
      },
      environment: { TWITCH_PUSH: String(push) },
    });
    const { platforms, discord, clock } = this.sim;
    this.#epoch = clock.now();
    Object.assign(platforms.platform("twitch"), { listingLagMs, lingerMs });
    Object.assign(platforms.platform("kick"), { listingLagMs });
    this.guild = discord.createGuild();
    this.#role = this.guild.createRole({ name: "fans", mentionable: true });
    for (const account of history.accounts)
      this.#streamers.set(account, this.sim.stage(account.platform).add(account.name));
    for (const destination of history.destinations) {
      const type = destination.type === "forum" ? ChannelType.GuildForum : ChannelType.GuildText;
      const channel = this.guild.createChannel({ type });
      this.#channels.set(destination, destination.type === "thread" ? channel.createThread() : channel);
    }
    discord.onMessage((message) => this.#notePost(message));
    discord.onChange(() => this.#noteFaces());
    this.#scheduleShows();
  }

  get now() {
    return this.sim.clock.now() - this.#epoch;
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

  /** Like any command, it fails while the bot is down or cannot store. */
  async subscribe(subscription: Subscription) {
    const { destination, accounts, onEnd } = subscription;
    const from = this.now;
    const extra = {
      options: { roleId: this.#role.id, onEnd },
      group: accounts.length > 1 ? "both" : undefined,
    };
    const added = accounts.map((account) =>
      this.sim.watchOf(account.platform, this.streamer(account), this.channel(destination), extra),
    );
    await this.sim.configure(this.guild.id, ({ watches }) => watches.push(...added));
    this.record.watched.set(subscription, { from, to: Number.POSITIVE_INFINITY });
  }

  async unsubscribe(subscription: Subscription) {
    const { id } = this.channel(subscription.destination);
    const keys = subscription.accounts.map(
      (account) => `${id} ${account.platform} ${this.streamer(account).id}`,
    );
    await this.sim.configure(this.guild.id, (guild) => {
      guild.watches = guild.watches.filter(
        ({ destinationId, platform, channelId }) =>
          !keys.includes(`${destinationId} ${platform} ${channelId}`),
      );
    });
    Object.assign(this.record.watched.get(subscription) ?? {}, { to: this.now });
  }

  #scheduleShows() {
    for (const show of this.history.shows) {
      for (const { account, parts } of show.legs) {
        const [stage, streamer] = [this.sim.stage(account.platform), this.streamer(account)];
        for (const { from, to } of parts) {
          this.at(from, () => stage.goLive(streamer, detailsAt(show, from)));
          this.at(to, () => stage.end(streamer));
        }
        for (const at of show.changes)
          this.at(at, () => streamer.live && stage.change(streamer, detailsAt(show, at)));
      }
    }
  }

  #notePost(message: Message) {
    const { accounts, destinations } = this.history;
    const places = [message.channel, message.channel.parent];
    const card: Card = {
      destination: destinations.find((one) => places.includes(this.channel(one))) as Destination,
      account: accounts.find(({ name }) => message.text.includes(`**${name}`)) as Account,
      at: this.now,
      pinged: message.pinged.roles.length > 0,
      faces: [],
    };
    this.cards.set(message, card);
    (message.content ? this.record.cards : this.record.followUps).push(card);
  }

  #noteFaces() {
    for (const [message, { faces }] of this.cards) {
      const face = { at: this.now, state: stateOf(message), text: message.text };
      if (faces.at(-1)?.text !== face.text || faces.at(-1)?.state !== face.state) faces.push(face);
    }
  }
}

function stateOf({ deleted, embeds: [embed] }: Message): Face["state"] {
  if (deleted) return "deleted";
  if (!embed) return "bare";
  return embed.footer?.text.includes("Live") ? "live" : "ended";
}
