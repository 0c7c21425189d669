import { ChannelType } from "discord-api-types/v10";
import type { Message } from "../../src/sandbox/discord/index.js";
import type { Account, Destination } from "./history.js";
import { PUBLISHED_EDITS } from "./limits.js";
import type { Card, Face, Timeline } from "./transcript.js";
import type { World } from "./world.js";

const BOARD: Destination = { name: "board", type: "text" };

/** Writes down what members see in the server, and what the platforms are asked. */
export class Witness {
  readonly cards = new Map<Message, Card>();

  constructor(private readonly world: World) {
    world.sim.discord.onMessage((message) => this.#notePost(message));
    world.sim.discord.onChange(() => this.#noteChanges());
    for (const account of world.history.accounts) this.#notePolls(account);
    for (const destination of world.history.destinations)
      world.record.channelNames.set(destination, [{ at: 0, value: world.channel(destination).name }]);
  }

  #notePost(message: Message) {
    if (message.pinOf) return;
    const { history, record, now } = this.world;
    const places = [message.channel, message.channel.parent];
    const audience = [
      ...message.pinged.roles.map((id) => this.world.guild.roles.get(id)?.name ?? id),
      ...(message.pinged.everyone ? ["here"] : []),
    ];
    const card: Card = {
      destination: history.destinations.find((one) => places.includes(this.world.channel(one))) ?? BOARD,
      account: history.accounts.find(({ name }) => message.text.includes(`**${name}`)) as Account,
      at: now,
      pinged: audience.length > 0,
      audience,
      faces: [],
      holds: [],
      pins: [],
    };
    this.cards.set(message, card);
    record[card.destination === BOARD ? "boards" : typeOf(message)].push(card);
  }

  #noteChanges() {
    const { guild, record, members, roles, epoch, now } = this.world;
    for (const [message, card] of this.cards) {
      const face = faceOf(message, now);
      const last = card.faces.at(-1);
      if (last?.source !== face.source || last.state !== face.state || `${last.marks}` !== `${face.marks}`)
        card.faces.push(face);
      if (message.crossposted) this.#noteSpentEdits(message, card);
      extend(card.pins, now, message.pinned);
      if (card.pins.some(({ value }) => value))
        card.hasPinNotice = message.channel.messages.some(({ pinOf }) => pinOf === message);
    }
    for (const [destination, names] of record.channelNames)
      extend(names, now, this.world.channel(destination).name);
    const events = [...guild.events.values()]
      .filter(({ finished }) => !finished)
      .map(({ details }) => ({
        ...details,
        startsAt: details.startsAt - epoch,
        endsAt: details.endsAt - epoch,
      }));
    extend(record.events, now, events);
    for (const [subscription, member] of members) {
      const timeline = record.liveRoles.get(subscription) ?? [];
      record.liveRoles.set(subscription, timeline);
      extend(timeline, now, member.roles.has(roles.live));
    }
  }

  /** Discord counts a published message's edits in a window that the first of them opens. */
  #noteSpentEdits({ edits }: Message, { faces, holds }: Card) {
    const publishedAt = faces.find(({ marks }) => marks.includes("published"))?.at ?? 0;
    const since = Math.max(publishedAt, (holds.at(-1)?.to ?? 0) - PUBLISHED_EDITS.retryMs);
    const times = edits.map(({ at }) => at - this.world.epoch).filter((at) => at >= since);
    const [first = 0] = times;
    if (times.length >= PUBLISHED_EDITS.count)
      holds.push({ from: this.world.now, to: first + PUBLISHED_EDITS.perMs + PUBLISHED_EDITS.retryMs });
  }

  /** Members look up other channels, so a request that names this one, or asks for all who are live, is a poll. */
  #notePolls(account: Account) {
    const standIn = this.world.sim.platforms.platform(account.platform);
    const handle = standIn.handle.bind(standIn);
    // A YouTube channel's list of videos has the channel's id under another prefix, and so has a PeerTube channel's.
    const mark = new RegExp(`${this.world.streamer(account).id.replace(/^UC|^.+\/c\//, "")}\\b|/online\\b`);
    const times: number[] = [];
    this.world.record.polls.set(account, times);
    standIn.handle = async (request: Request) => {
      const response = await handle(request);
      if (response.status !== 429 && mark.test(request.url) && !request.url.includes("/clips"))
        times.push(this.world.now);
      return response;
    };
  }
}

function extend<Value>(timeline: Timeline<Value>, at: number, value: Value) {
  if (JSON.stringify(timeline.at(-1)?.value) !== JSON.stringify(value)) timeline.push({ at, value });
}

/** It goes by the text and the buttons, which are there even when Discord drops the embed. */
function typeOf({ content, controls }: Message) {
  if (!content) return "followUps";
  if (/switched to|changed the title/.test(content)) return "changes";
  if (content.includes("new clip")) return "clips";
  if (/upload|new video/.test(content)) return "uploads";
  return controls.some((control) => "label" in control && control.label === "Open") ? "reminders" : "cards";
}

function faceOf(message: Message, at: number): Face {
  const { channel, content, embeds, components, controls } = message;
  const isThere = channel.type === ChannelType.DM || channel.guild.channels.has(channel.id);
  const isPost = isThere && message.id === channel.id;
  const marks: Record<Face["marks"][number], boolean> = {
    thread: !isPost && message.thread !== undefined,
    published: message.crossposted,
    tag: channel.appliedTags.length > 0,
    "notify button": controls.some((control) => "label" in control && control.label === "Notify me"),
    "stop button": controls.some((control) => "label" in control && control.label === "Stop following"),
    "open post": isPost && !channel.archived,
    "closed post": isPost && channel.archived,
  };
  return {
    at,
    state: message.deleted || !isThere ? "deleted" : stateOf(message),
    text: message.text,
    source: JSON.stringify([content, embeds, components]),
    marks: Object.keys(marks).filter((mark) => marks[mark]) as Face["marks"],
  };
}

function stateOf({ embeds: [embed] }: Message): Face["state"] {
  if (!embed) return "bare";
  const status = embed.footer?.text ?? "";
  if (/Live|Premiere|Rerun/.test(status)) return "live";
  if (status.includes("Scheduled")) return "scheduled";
  return status.includes("Video") ? "video" : "ended";
}
