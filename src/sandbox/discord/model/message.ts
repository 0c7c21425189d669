import { GatewayIntentBits, MessageFlags, MessageType } from "discord-api-types/v10";
import { refuse } from "../errors.js";
import type { Interaction } from "../interactions/interaction.js";
import type { ActionRow, Control } from "../schemas/components.js";
import { type Embed, type MessageBody, textsOf } from "../schemas/message.js";
import { Attachment, type Upload } from "./attachment.js";
import type { Channel } from "./channel.js";
import type { Member } from "./member.js";
import { type Mentions, mentionsIn, NOBODY, reachableIn } from "./mentions.js";
import { type World, wireTime } from "./world.js";

const EDITS_KEPT = 100;

export interface Draft extends MessageBody {
  files?: readonly Upload[];
}

interface Origin {
  /** The first message of a forum post shares the post's id. */
  id?: string;
  nonce?: string | number | null;
  replyTo?: Message;
  /** The message that it forwards. */
  forwarded?: Message;
  /** The message whose pinning it tells of. */
  pinOf?: Message;
  interaction?: Interaction;
}

/** What a message showed until an edit replaced it. */
export interface Edit extends Pick<Message, "content" | "embeds" | "components"> {
  at: number;
}

export class Message {
  readonly id: string;
  readonly channel: Channel;
  readonly author: Member;
  readonly createdAt: number;
  readonly nonce?: string | number;
  readonly replyTo?: Message;
  readonly interaction?: Interaction;
  /** Set on the notice that Discord adds for each pin. */
  readonly pinOf?: Message;
  /** Who was notified. Only creating a message notifies. */
  readonly pinged: Mentions;
  /** The latest hundred, oldest first. */
  readonly edits: Edit[] = [];
  /** Who is highlighted now. */
  mentions = NOBODY;
  content = "";
  embeds: Embed[] = [];
  components: ActionRow[] = [];
  attachments: Attachment[] = [];
  flags: number;
  deleted = false;
  pinned = false;
  /** What a forward holds in place of content. It never changes. */
  readonly #forward?: { reference: object; message: object };

  constructor(channel: Channel, author: Member, draft: Draft, origin: Origin = {}) {
    this.channel = channel;
    this.author = author;
    this.id = origin.id ?? this.#world.nextId();
    this.createdAt = this.#world.clock.now();
    this.nonce = origin.nonce ?? undefined;
    this.replyTo = origin.replyTo;
    this.interaction = origin.interaction;
    this.pinOf = origin.pinOf;
    this.flags = draft.flags ?? 0;
    if (origin.forwarded) {
      const { id, channel, content, embeds, createdAt } = origin.forwarded;
      this.#forward = {
        reference: { type: 1, message_id: id, channel_id: channel.id, guild_id: channel.guild.id },
        message: { type: 0, content, embeds, attachments: [], timestamp: wireTime(createdAt), flags: 0 },
      };
      this.flags |= MessageFlags.HasSnapshot;
    } else if (!this.loading && !this.pinOf) this.#write(draft);
    const reached = reachableIn(channel, this.mentions);
    if (reached.roles.length < this.mentions.roles.length)
      this.flags |= MessageFlags.FailedToMentionSomeRolesInThread;
    this.pinged = this.has(MessageFlags.SuppressNotifications) || this.ephemeral ? NOBODY : reached;
  }

  get isBots(): boolean {
    return this.author.id === this.#world.bot.id;
  }

  get ephemeral(): boolean {
    return this.has(MessageFlags.Ephemeral);
  }

  /** The "thinking" placeholder of a deferred reply. */
  get loading(): boolean {
    return this.has(MessageFlags.Loading);
  }

  get crossposted(): boolean {
    return this.has(MessageFlags.Crossposted);
  }

  /** What a reader sees: none when suppressed, and only the first of several with one URL. */
  get visibleEmbeds(): Embed[] {
    if (this.has(MessageFlags.SuppressEmbeds)) return [];
    return this.embeds.filter(
      ({ url }, index, all) => !url || all.findIndex((one) => one.url === url) === index,
    );
  }

  /** Its buttons and selects. */
  get controls(): Control[] {
    return this.components.flatMap((row) => row.components);
  }

  /** The content and the words of every visible embed, one a line. */
  get text(): string {
    return [this.content, ...this.visibleEmbeds.flatMap(textsOf)].filter(Boolean).join("\n");
  }

  /** The thread that was started from it. */
  get thread(): Channel | undefined {
    return this.channel.guild.channels.get(this.id);
  }

  has(flag: MessageFlags): boolean {
    return (this.flags & flag) !== 0;
  }

  /** Adds the message to its channel. */
  publish(): this {
    this.channel.log.set(this.id, this);
    if (!this.ephemeral) this.channel.lastMessageId = this.id;
    this.#world.emit("message", this);
    this.#dispatch("MESSAGE_CREATE", { nonce: this.nonce });
    return this;
  }

  /** A field left out stays as it is, and `null` clears it. */
  edit(draft: Draft): void {
    const { content, embeds, components } = this;
    const before = { at: this.#world.clock.now(), content, embeds, components };
    this.#write(draft);
    if (!this.loading && this.edits.push(before) > EDITS_KEPT) this.edits.shift();
    this.setFlag(MessageFlags.Loading, false);
  }

  setFlag(flag: MessageFlags, on: boolean): void {
    this.flags = on ? this.flags | flag : this.flags & ~flag;
    this.#dispatch("MESSAGE_UPDATE");
  }

  /** Publishes it to the channel's followers, as any moderator may. */
  crosspost(): void {
    this.setFlag(MessageFlags.Crossposted, true);
  }

  /** Discord tells the channel of each pin, in the name of whoever made it. */
  pin(by: Member): void {
    this.pinned = true;
    this.#dispatch("MESSAGE_UPDATE");
    new Message(this.channel, by, {}, { pinOf: this }).publish();
  }

  unpin(): void {
    this.pinned = false;
    this.#dispatch("MESSAGE_UPDATE");
  }

  /** Discord's own preview of a link arrives as an update. With `winsRace`, it undoes an earlier suppression. */
  addPreview(url: string, { winsRace = false } = {}): void {
    this.embeds = [...this.embeds, { url, title: new URL(url).hostname }];
    this.setFlag(MessageFlags.SuppressEmbeds, this.has(MessageFlags.SuppressEmbeds) && !winsRace);
  }

  delete(): void {
    this.deleted = true;
    this.#dispatch("MESSAGE_DELETE");
  }

  /** The message as the bot gets it. Without the Message Content intent, most of another's is blank. */
  forBot(withContent = this.#world.messageContent): object {
    const { guild } = this.channel;
    const readable = withContent || this.isBots || this.mentions.users.includes(guild.bot.id);
    const editedAt = this.edits.at(-1)?.at;
    return {
      id: this.id,
      channel_id: this.channel.id,
      author: this.author.user,
      timestamp: wireTime(this.createdAt),
      edited_timestamp: editedAt === undefined ? null : wireTime(editedAt),
      flags: this.flags,
      tts: false,
      pinned: this.pinned,
      mention_everyone: this.mentions.everyone,
      mention_roles: this.mentions.roles,
      mentions: this.mentions.users.flatMap((id) => guild.members.get(id)?.user ?? []),
      content: readable ? this.content : "",
      embeds:
        readable && !this.has(MessageFlags.SuppressEmbeds) ? this.embeds.map(this.#wireEmbed, this) : [],
      components: readable ? this.components : [],
      attachments: readable ? this.attachments : [],
      thread: this.thread === this.channel ? undefined : this.thread,
      message_snapshots: this.#forward && readable ? [{ message: this.#forward.message }] : undefined,
      ...this.#wireOrigin(),
    };
  }

  get #world(): World {
    return this.channel.guild.world;
  }

  #write({ files = [], ...draft }: Draft): void {
    const content = draft.content === undefined ? this.content : (draft.content ?? "");
    const embeds = draft.embeds === undefined ? this.embeds : (draft.embeds ?? []);
    const components = draft.components === undefined ? this.components : (draft.components ?? []);
    const kept = this.attachments.filter(({ id }) => draft.attachments?.some((one) => one.id === id) ?? true);
    if (!content && embeds.length + components.length + kept.length + files.length === 0)
      refuse("emptyMessage");
    const attachments = [...kept, ...files.map((file) => new Attachment(this.#world, file))];
    Object.assign(this, { content, embeds, components, attachments });
    if (draft.content !== undefined || this.replyTo) this.mentions = mentionsIn(this, draft.allowed_mentions);
  }

  #wireEmbed(embed: Embed): object {
    const timestamp = embed.timestamp ? wireTime(embed.timestamp) : undefined;
    return { ...embed, type: this.isBots ? "rich" : "link", timestamp };
  }

  #wireOrigin(): object {
    const { interaction, replyTo, channel } = this;
    if (interaction) {
      const { id, type, member, owners } = interaction;
      return {
        type: MessageType.ChatInputCommand,
        webhook_id: this.author.id,
        application_id: this.author.id,
        interaction_metadata: { id, type, user: member.user, authorizing_integration_owners: owners },
      };
    }
    const target = replyTo ?? this.pinOf;
    if (!target) return { type: MessageType.Default, message_reference: this.#forward?.reference };
    const reference = { type: 0, message_id: target.id, channel_id: channel.id, guild_id: channel.guild.id };
    return {
      type: replyTo ? MessageType.Reply : MessageType.ChannelPinnedMessage,
      message_reference: reference,
    };
  }

  #dispatch(event: "MESSAGE_CREATE" | "MESSAGE_UPDATE" | "MESSAGE_DELETE", extra?: object): void {
    const { guild } = this.channel;
    if (this.ephemeral || this.channel.isPrivateChat || !guild.bot.can("ViewChannel", this.channel)) {
      this.#world.emit("change");
      return;
    }
    const place = { id: this.id, channel_id: this.channel.id, guild_id: guild.id };
    const whole = (intents: number): object => ({
      ...this.forBot((intents & GatewayIntentBits.MessageContent) !== 0),
      member: { ...this.author.toJSON(), user: undefined },
      ...place,
      ...extra,
    });
    guild.dispatch(event, event === "MESSAGE_DELETE" ? () => place : whole, GatewayIntentBits.GuildMessages);
  }
}
