import { ChannelFlags, ChannelType, OverwriteType, PermissionFlagsBits } from "discord-api-types/v10";
import type { Guild } from "./guild.js";
import type { Member } from "./member.js";
import type { Message } from "./message.js";
import { bitsOf, grantedPermissions, type Permission } from "./permissions.js";
import { Role } from "./role.js";
import { wireTime } from "./world.js";

const THREADS = [ChannelType.AnnouncementThread, ChannelType.PublicThread, ChannelType.PrivateThread];

type ChannelSettings = Pick<
  Channel,
  "type" | "name" | "nsfw" | "requireTag" | "archived" | "locked" | "appliedTags"
>;

export interface ChannelOptions extends Partial<ChannelSettings> {
  /** The names of a forum's tags. */
  tags?: readonly string[];
  id?: string;
  parent?: Channel;
  owner?: Member;
}

interface Overwrite {
  type: OverwriteType;
  allow: bigint;
  deny: bigint;
}

export class Channel {
  readonly guild: Guild;
  readonly id: string;
  readonly parent?: Channel;
  readonly owner?: Member;
  readonly overwrites = new Map<string, Overwrite>();
  readonly threadMembers = new Set<Member>();
  /** Every message ever created here, by id: deleted and ephemeral ones too. */
  readonly log = new Map<string, Message>();
  /** Text by default. A text channel can become an announcement channel, and back. */
  type: ChannelType;
  tags: readonly { id: string; name: string }[];
  name = "general";
  /** Age-restricted. A thread follows its parent. */
  nsfw = false;
  /** For a forum. */
  requireTag = false;
  /** For a thread, as are the next two. */
  archived = false;
  locked = false;
  appliedTags: readonly string[] = [];
  /** It stays when that message is deleted. */
  lastMessageId: string | null = null;
  /** When the thread was last archived or reopened. */
  archiveChangedAt: number;
  #wasHidden = false;

  constructor(guild: Guild, { id, type, parent, owner, tags = [], ...settings }: ChannelOptions) {
    this.guild = guild;
    this.id = id ?? guild.world.nextId();
    this.type = type ?? ChannelType.GuildText;
    this.parent = parent;
    this.owner = owner;
    this.tags = tags.map((name) => ({ id: guild.world.nextId(), name }));
    this.archiveChangedAt = guild.world.clock.now();
    if (owner) this.threadMembers.add(owner);
    this.#apply(settings);
  }

  get isThread(): boolean {
    return THREADS.includes(this.type);
  }

  get isForum(): boolean {
    return this.type === ChannelType.GuildForum || this.type === ChannelType.GuildMedia;
  }

  get isVoice(): boolean {
    return this.type === ChannelType.GuildVoice || this.type === ChannelType.GuildStageVoice;
  }

  get isPrivateChat(): boolean {
    return this.type === ChannelType.DM || this.type === ChannelType.GroupDM;
  }

  /** What everyone can read here now, oldest first. */
  get messages(): Message[] {
    return [...this.log.values()].filter((message) => !message.deleted && !message.ephemeral);
  }

  /** Every message the bot ever sent here other than to answer an interaction, deleted ones included. */
  get posts(): Message[] {
    return [...this.log.values()].filter(
      (message) => message.isBots && !message.interaction && !message.pinOf,
    );
  }

  get threads(): Channel[] {
    return [...this.guild.channels.values()].filter((channel) => channel.isThread && channel.parent === this);
  }

  /** Resolves with the bot's first post that passes `test`, as soon as there is one. */
  waitForPost(test: (post: Message) => unknown = () => true, timeoutMs?: number): Promise<Message> {
    return this.guild.world.waitFor(() => this.posts.find(test), `a post in #${this.name}`, timeoutMs);
  }

  /** Adds the channel to its guild. */
  open(): this {
    this.guild.channels.set(this.id, this);
    this.guild.world.channels.set(this.id, this);
    this.#dispatch("CREATE");
    return this;
  }

  createThread(options: ChannelOptions = {}): Channel {
    const type =
      this.type === ChannelType.GuildAnnouncement ? ChannelType.AnnouncementThread : ChannelType.PublicThread;
    return this.guild.createChannel({ name: "thread", type, ...options, parent: this });
  }

  update(changes: Partial<ChannelSettings>): void {
    if ((changes.archived ?? this.archived) !== this.archived) {
      this.archiveChangedAt = this.guild.world.clock.now();
    }
    this.#apply(changes);
    this.#dispatch("UPDATE");
  }

  deleteTag(tagId: string): void {
    this.tags = this.tags.filter(({ id }) => id !== tagId);
    for (const post of this.threads) post.appliedTags = post.appliedTags.filter((id) => id !== tagId);
    this.#dispatch("UPDATE");
  }

  /** Replaces the target's overwrite, so `{}` lifts it. */
  setOverwrite(target: Role | Member, rules: { allow?: Permission[]; deny?: Permission[] }): void {
    const type = target instanceof Role ? OverwriteType.Role : OverwriteType.Member;
    this.overwrites.set(target.id, { type, allow: bitsOf(rules.allow), deny: bitsOf(rules.deny) });
    this.#dispatch("UPDATE");
  }

  /** Its threads go with it, with no event of their own. */
  delete(): void {
    for (const { id } of [this, ...this.threads]) {
      this.guild.channels.delete(id);
      this.guild.world.channels.delete(id);
    }
    this.#dispatch("DELETE");
  }

  /** The gateway blanks out a channel that the bot cannot view, and makes up its overwrites. */
  asSeenByBot(): object {
    if (!this.#isHidden) return this.toJSON();
    const { id, type, guild, parent } = this;
    const deny = String(PermissionFlagsBits.ViewChannel);
    return {
      id,
      type,
      guild_id: guild.id,
      parent_id: parent?.id ?? null,
      position: 0,
      name: "___hidden___",
      flags: ChannelFlags.ChannelObfuscated,
      bitrate: this.isVoice ? 0 : undefined,
      permission_overwrites: [{ id: guild.id, type: OverwriteType.Role, allow: "0", deny }],
    };
  }

  /** Sends the channel again if a change of roles has hidden it from the bot, or revealed it. */
  followVisibility(): void {
    if (!this.isThread && this.#isHidden !== this.#wasHidden) this.#dispatch("UPDATE");
  }

  /** A category is shown with any channel in it that is. */
  get #isHidden(): boolean {
    const { bot, channels } = this.guild;
    const isCategory = this.type === ChannelType.GuildCategory;
    const inside = isCategory ? [...channels.values()].filter(({ parent }) => parent === this) : [];
    return ![this, ...inside].some(
      (channel) => grantedPermissions(bot, channel) & PermissionFlagsBits.ViewChannel,
    );
  }

  toJSON(): object {
    const { id, type, name } = this;
    if (this.isPrivateChat) return { id, type, name, recipients: [this.owner?.user] };
    const common = { id, type, name, guild_id: this.guild.id, parent_id: this.parent?.id ?? null };
    const own = this.isThread ? this.#threadFields() : this.#channelFields();
    return { ...common, ...own, last_message_id: this.lastMessageId };
  }

  #channelFields(): object {
    return {
      position: 0,
      nsfw: this.nsfw,
      // It is by this that discord.js knows a voice channel.
      bitrate: this.isVoice ? 64_000 : undefined,
      flags: this.requireTag ? ChannelFlags.RequireTag : 0,
      available_tags: this.isForum
        ? this.tags.map((tag) => ({ ...tag, moderated: false, emoji_id: null, emoji_name: null }))
        : undefined,
      permission_overwrites: [...this.overwrites].map(([id, { type, allow, deny }]) => ({
        id,
        type,
        allow: String(allow),
        deny: String(deny),
      })),
    };
  }

  #threadFields(): object {
    const { archived, locked, guild } = this;
    const changed = wireTime(this.archiveChangedAt);
    const membership = { id: this.id, user_id: guild.bot.id, join_timestamp: changed, flags: 0 };
    return {
      owner_id: (this.owner ?? guild.owner).id,
      flags: 0,
      applied_tags: this.appliedTags,
      member_count: this.threadMembers.size,
      // A forum post's first message is not counted.
      message_count: this.messages.filter(({ id }) => id !== this.id).length,
      total_message_sent: this.log.size,
      thread_metadata: { archived, locked, archive_timestamp: changed, auto_archive_duration: 1440 },
      member: this.threadMembers.has(guild.bot) ? membership : undefined,
    };
  }

  #apply(changes: Partial<ChannelSettings>): void {
    Object.assign(
      this,
      Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)),
    );
  }

  #dispatch(verb: "CREATE" | "UPDATE" | "DELETE"): void {
    this.#wasHidden = this.#isHidden;
    if (!this.isThread) this.guild.dispatch(`CHANNEL_${verb}`, () => this.asSeenByBot());
    else if (this.guild.bot.can("ViewChannel", this))
      this.guild.dispatch(`THREAD_${verb}`, () => this.toJSON());
    else this.guild.world.emit("change");
    this.parent?.followVisibility();
  }
}
