import type { Message } from "../../src/sandbox/discord/index.js";
import type { Destination, Mishap } from "./history.js";
import { FOR_EVER } from "./spans.js";
import type { Witness } from "./witness.js";
import type { World } from "./world.js";

type Of<Type> = Extract<Mishap, { type: Type }>;

/** What moderators, members and streamers do to the bot. Nobody tells it. */
export class People {
  constructor(
    private readonly world: World,
    private readonly witness: Witness,
  ) {}

  act(deed: Mishap) {
    if (this.#try(deed) !== false) this.world.record.deeds.push(deed);
  }

  /** Returns false if there is nothing to do it to. */
  #try(deed: Mishap) {
    switch (deed.type) {
      case "rename":
        return this.#rename(deed);
      case "delete-card":
        return this.#delete(this.#latestIn(deed.destination));
      case "delete-board":
        return this.#delete(this.world.boardChannel.messages.at(-1));
      case "publish-card":
        return this.#publish(this.#latestIn(deed.destination));
      case "lock-post":
        return this.#lock(this.#latestIn(deed.destination));
      case "unpin":
        return this.#unpin(deed.destination);
      case "name-channel":
        return this.#nameChannel(deed);
      case "archive":
        return this.#archive(deed.destination);
      case "delete-channel":
        return this.#deleteChannel(deed.destination);
      case "delete-tag":
        return this.#deleteTag(deed.destination);
      case "delete-role":
        return this.world.roles[deed.role].delete();
      case "paste":
        return this.#paste(deed);
      case "lookups":
        return this.#lookUpStrangers(deed);
      default:
        throw new Error(`Nobody can ${deed.type}`);
    }
  }

  #latestIn(destination: Destination) {
    const [message, card] =
      [...this.witness.cards].findLast(([, one]) => one.destination === destination) ?? [];
    return card?.faces.at(-1)?.state === "deleted" ? undefined : message;
  }

  /** The cards in a channel, or in the threads of it. */
  #cardsIn(channel: Message["channel"]) {
    return [...this.witness.cards]
      .filter(([message]) => [message.channel, message.channel.parent].includes(channel))
      .map(([, card]) => card);
  }

  #rename({ account }: Of<"rename">) {
    const { sim, record, now } = this.world;
    const name = `${account.name}again${record.renames.length}`;
    sim.stage(account.platform).rename(this.world.streamer(account), name);
    record.renames.push({ account, at: now, name });
  }

  #delete(message: Message | undefined) {
    if (!message) return false;
    Object.assign(this.witness.cards.get(message) ?? {}, { removedByModeratorAt: this.world.now });
    message.delete();
    if (message.id === message.channel.id) message.channel.delete();
  }

  #unpin(destination: Destination) {
    const pinned = [...this.witness.cards].find(
      ([message, card]) => message.pinned && card.destination === destination,
    );
    if (!pinned) return false;
    pinned[1].unpinnedByModeratorAt = this.world.now;
    pinned[0].unpin();
  }

  #nameChannel({ destination, at }: { destination: Destination; at: number }) {
    const channel = this.world.channel(destination);
    if (!this.world.guild.channels.has(channel.id)) return false;
    channel.update({ name: `lounge-${at}` });
  }

  #publish(message: Message | undefined) {
    return message && !message.crossposted ? message.crosspost() : false;
  }

  #lock(message: Message | undefined) {
    if (!message) return false;
    message.channel.update({ locked: true, archived: true });
    if (this.world.history.server.managesThreads) return;
    for (const { holds } of this.#cardsIn(message.channel))
      holds.push({ from: this.world.now, to: FOR_EVER });
  }

  #archive(destination: Destination) {
    const channel = this.world.channel(destination);
    for (const thread of channel.isThread ? [channel] : channel.threads) thread.update({ archived: true });
  }

  #deleteChannel(destination: Destination) {
    const { record, now } = this.world;
    const channel = this.world.channel(destination);
    for (const card of this.#cardsIn(channel)) card.removedByModeratorAt ??= now;
    record.troubles.push({ what: `no ${destination.name}`, blocks: destination, from: now, to: FOR_EVER });
    channel.delete();
  }

  #deleteTag(destination: Destination) {
    const forum = this.world.channel(destination);
    for (const { id } of forum.tags) forum.deleteTag(id);
  }

  /** Someone has the links of all of an account's videos, the unlisted ones too. */
  #paste({ account }: Of<"paste">) {
    const [standIn, streamer] = [
      this.world.sim.platforms.platform(account.platform),
      this.world.streamer(account),
    ];
    const videos = streamer.videos.map((video) => standIn.videoUrl(streamer, video));
    return this.#lookUp([standIn.channelUrl(streamer), ...videos]);
  }

  #lookUpStrangers({ platform, count }: Of<"lookups">) {
    const standIn = this.world.sim.platforms.platform(platform);
    const { stage } = standIn;
    // An Owncast channel is a whole server, and the operator has listed only a few.
    const stranger = (index: number) =>
      platform === "owncast"
        ? (stage.byHandle(`stranger${index % 10}`) ?? stage.add(`stranger${index % 10}`))
        : stage.add(`stranger${index}`);
    return this.#lookUp(Array.from({ length: count }, (_, index) => standIn.channelUrl(stranger(index))));
  }

  #lookUp(urls: string[]) {
    const { sim } = this.world;
    if (!sim.isRunning) return false;
    // A lookup may fail in an outage or be turned away in a burst. What matters here is its effect on the rest.
    void Promise.allSettled(urls.map(async (url) => sim.engine.lookups.resolve(url)));
  }
}
