import { threadName } from "../cards/announcement.js";
import type { JobPriority } from "../store/coordination/coordinator.js";
import { destinationKey, parseChannelKey } from "../store/keys.js";
import type { DestinationRecord, Post } from "../store/records/delivery.js";
import { type GuildRecord, LONGEST_COOLDOWN_MINUTES } from "../store/records/guild.js";
import { HOUR, MINUTE, SECOND } from "../store/time.js";
import { type Address, Courier } from "./courier.js";
import { DiscordBusy, DiscordRefusal } from "./discord-api.js";
import { applyExtra, pendingExtras } from "./extras.js";
import { type News, newsOf } from "./news.js";
import { assignPosts, awaitingGroup, choosePing, type Entries, isAbout, partsOf, wasSent } from "./posts.js";
import { isWatched, readRoster } from "./roster.js";
import { type Run, saver, setbackFor } from "./run.js";
import { leadOf, type Wanted, wantedCard } from "./wanted-card.js";

/** Longer than a channel's record keeps an airing, so that nothing can be posted again, and than any cooldown. */
const KEEP_FINISHED_MS = LONGEST_COOLDOWN_MINUTES * MINUTE + HOUR;
/** Nobody tells a destination about a channel that it no longer watches. */
const UNWATCHED_RECHECK_MS = MINUTE;
/** A shorter wait is the channel's limit, and holds for every card in it. A longer one is that card's own. */
const CHANNEL_LIMIT_MS = 15 * SECOND;
/** A published message takes about three edits an hour, and the header of its 429 understates the wait. */
const PUBLISHED_EDIT_WAIT_MS = 5 * MINUTE;

/**
 * Makes a Discord channel show what it should. It compares records and keeps no memory of why it was called, so a
 * restart needs no path of its own. Returns whether edits may be left, which an urgent run does not make.
 */
export async function reconcileDestination(
  run: Run,
  guildId: string,
  channelId: string,
  priority: JobPriority,
): Promise<boolean> {
  const [guild, stored] = await Promise.all([
    run.store.guilds.get(guildId),
    run.store.destinations.get(destinationKey(guildId, channelId)),
  ]);
  if (!guild || guild.removedAt !== undefined) return false;
  const record = stored ?? { posts: [], problems: {} };
  const watches = guild.watches.filter(({ destinationId }) => destinationId === channelId);
  const postedKeys = record.posts.flatMap(({ subjects }) => subjects.map(({ channelKey }) => channelKey));
  const entries = new Map(
    (await readRoster(run, guild, watches, postedKeys)).map((entry) => [entry.channelKey, entry]),
  );
  await new Destination(run, guild, { guildId, channelId }, record, entries).reconcile(priority);
  return priority === "urgent" && record.posts.length > 0;
}

class Destination {
  readonly #save: () => Promise<void>;
  readonly #courier: Courier;

  constructor(
    private readonly run: Run,
    private readonly guild: GuildRecord,
    private readonly address: Address,
    private readonly record: DestinationRecord,
    private readonly entries: Entries,
  ) {
    const { store, lease } = run;
    const key = destinationKey(address.guildId, address.channelId);
    const isWorthKeeping = (): boolean => record.posts.length > 0 || [...entries.values()].some(isWatched);
    this.#save = saver(record, () =>
      isWorthKeeping() ? store.destinations.put(key, record, lease) : store.destinations.delete(key, lease),
    );
    this.#courier = new Courier(run, this.#save);
  }

  async reconcile(priority: JobPriority): Promise<void> {
    const { record, run } = this;
    if (record.pause && run.clock.now() < record.pause.retryAt) {
      run.wakeAt(record.pause.retryAt);
      return;
    }
    const { pause } = record;
    try {
      await this.#postNews();
      if (priority === "routine") for (const post of record.posts.filter(wasSent)) await this.#refresh(post);
      if (pause && (run.hasDelivered() || ![...this.entries.values()].some(isWatched)))
        record.pause = undefined;
    } catch (error) {
      if (error instanceof DiscordBusy) run.wakeAt(run.clock.now() + error.waitMs);
      else if (error instanceof DiscordRefusal) this.#pause(error);
      else throw error;
    }
    this.#prune();
    await this.#save();
  }

  async #postNews(): Promise<void> {
    const { record, run, entries } = this;
    const now = run.clock.now();
    const moment = { now, startedAt: run.startedAt };
    const news = [...entries.values()]
      .filter(isWatched)
      .flatMap((entry) => newsOf(entry, moment))
      .map((item) => awaitingGroup(item, record.posts, entries, moment));
    const isPosted = (item: News): boolean =>
      record.posts.some((post) => wasSent(post) && isAbout(post, item));
    for (const item of news) if (item.dueAt > now && !isPosted(item)) run.wakeAt(item.dueAt);
    const due = news.filter(({ dueAt }) => dueAt <= now);
    assignPosts(record.posts, due, entries, now);

    for (const post of record.posts.filter((candidate) => !wasSent(candidate))) {
      await this.#courier.recover(post.card, this.address, this.#messageIds());
      if (wasSent(post)) continue;
      const own = due.filter((item) => isAbout(post, item));
      if (own.length > 0) await this.#send(post, own);
      else this.#abandon(post);
    }
  }

  async #send(post: Post, news: News[]): Promise<void> {
    const { clock, onPosted } = this.run;
    const attempt = { ...choosePing(post, news, this.record.posts, clock.now()), createdAt: clock.now() };
    const { card, title } = await this.#wanted({ ...post, ...attempt });
    const address = this.#addressOf(post, title);
    if (typeof card === "string" || this.#courier.mustWait(post.card, address, card)) return;
    Object.assign(post, attempt);
    await this.#courier.send(post.card, address, [post.type, post.subjects[0]], card);
    const [part] = post.type === "live" && post.card.message ? partsOf(post, this.entries) : [];
    const platform = parseChannelKey(post.subjects[0]?.channelKey ?? "").platform;
    if (part) onPosted(platform, clock.now() - part.airing.firstSeenAt);
  }

  /** What it was about is no longer news. A rejected one stays, so that `/watch status` can say so. */
  #abandon(post: Post): void {
    const { fingerprint } = post.card;
    if (!this.#courier.awaitsArrival(post.card)) post.card = { fingerprint };
    if (fingerprint) post.finishedAt ??= this.run.clock.now();
  }

  async #refresh(post: Post): Promise<void> {
    const { clock, wakeAt } = this.run;
    const wanted = await this.#wanted(post);
    if (!wanted.isFinal) {
      post.finishedAt = undefined;
      const isUnwatched = post.subjects.some(({ channelKey }) => !this.entries.get(channelKey)?.watch);
      if (isUnwatched) wakeAt(clock.now() + UNWATCHED_RECHECK_MS);
    }
    if (clock.now() >= (post.card.notBefore ?? 0)) await this.#apply(post, wanted);
    if (!wanted.isFinal && clock.now() >= (post.notBefore ?? 0)) await this.#addExtras(post, wanted);
    for (const time of [post.card.notBefore, post.notBefore]) if (time && time > clock.now()) wakeAt(time);
  }

  async #apply(post: Post, { card, followUp, isFinal }: Wanted): Promise<void> {
    const now = this.run.clock.now();
    try {
      if (card === "delete") await this.#courier.remove(post.card, this.address);
      else if (card !== "keep") await this.#courier.update(post.card, this.address, card);
    } catch (error) {
      if (!(error instanceof DiscordBusy) || (error.waitMs < CHANNEL_LIMIT_MS && !post.published))
        throw error;
      post.card.notBefore = now + Math.max(error.waitMs, post.published ? PUBLISHED_EDIT_WAIT_MS : 0);
      return;
    }
    if (followUp && post.card.message && !post.card.gone) {
      const address = { ...this.address, channelId: post.card.message.channelId };
      await this.#courier.recover(post.followUp, address, this.#messageIds());
      if (this.#courier.mustWait(post.followUp, address, followUp)) return;
      await this.#courier.send(post.followUp, address, ["follow-up", post.subjects[0]], followUp);
    }
    if (isFinal) post.finishedAt ??= now;
  }

  async #addExtras(post: Post, { title = "" }: Wanted): Promise<void> {
    const lead = leadOf(post, this.entries);
    for (const extra of lead ? pendingExtras(post, lead, threadName(lead.source, title)) : []) {
      const waitMs = await applyExtra(this.run.call, this.record, post, extra);
      if (waitMs !== undefined) post.notBefore = this.run.clock.now() + waitMs;
      await this.#save();
    }
  }

  async #wanted(post: Post): Promise<Wanted> {
    const { guildId, channelId } = this.address;
    const hasAdultPictures = post.subjects.some(({ channelKey }) => {
      const { airings = [], upcoming = [], uploads = [] } = this.entries.get(channelKey)?.record ?? {};
      return [...airings, ...upcoming, ...uploads].some(({ mature }) => mature);
    });
    const ageRestricted = hasAdultPictures && !post.card.gone && (await this.run.isAgeRestricted(channelId));
    return wantedCard(post, {
      guildId,
      entries: this.entries,
      venue: { locale: this.guild.locale, ageRestricted },
    });
  }

  #addressOf(post: Post, title = ""): Address {
    const lead = leadOf(post, this.entries);
    if (lead?.watch?.destinationType !== "forum") return this.address;
    const forum = { title: threadName(lead.source, title), tagId: lead.watch.forumTagId };
    return { ...this.address, forum };
  }

  #messageIds(): Set<string> {
    const outboxes = this.record.posts.flatMap(({ card, followUp }) => [card, followUp]);
    return new Set(outboxes.flatMap(({ message }) => message?.id ?? []));
  }

  #pause({ obstacle }: DiscordRefusal): void {
    const { record, run, address } = this;
    if (record.pause?.obstacle !== obstacle)
      run.logger.warn({ ...address, obstacle }, "A destination is paused");
    record.pause = setbackFor(obstacle, record.pause, run.clock.now());
    // With its channel gone there is nothing to edit, and nothing to find.
    if (obstacle === "channel-deleted")
      for (const post of record.posts.filter(wasSent)) post.card.gone = true;
    run.wakeAt(record.pause.retryAt);
  }

  #prune(): void {
    const now = this.run.clock.now();
    const isUntouched = ({ card }: Post): boolean =>
      !card.intent && !card.message && !card.gone && !card.fingerprint;
    const isExpired = ({ finishedAt = now }: Post): boolean => now - finishedAt > KEEP_FINISHED_MS;
    this.record.posts = this.record.posts.filter((post) => !isUntouched(post) && !isExpired(post));
  }
}
