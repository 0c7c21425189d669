import {
  type APIUser,
  ChannelType,
  GatewayIntentBits,
  type Locale,
  PermissionFlagsBits,
} from "discord-api-types/v10";
import { runCommand, runMessageCommand } from "../interactions/commands.js";
import { useControl } from "../interactions/controls.js";
import type { Interaction } from "../interactions/interaction.js";
import type { OptionValues } from "../interactions/options.js";
import type { Entity } from "../interactions/resolved.js";
import type { Choice } from "../schemas/command.js";
import { Activity } from "./activity.js";
import { Channel } from "./channel.js";
import type { Guild } from "./guild.js";
import { Message } from "./message.js";
import { effectivePermissions, type Permission } from "./permissions.js";
import type { Role } from "./role.js";
import { wireTime } from "./world.js";

export interface MemberOptions {
  roles?: readonly Role[];
  /** The language of the member's own Discord client. */
  locale?: `${Locale}`;
  /** Another application's bot. */
  bot?: boolean;
}

/**
 * Someone in a guild, and what they can do from a Discord client. Whatever a client would not let them do throws.
 * An interaction resolves once the bot has shown something for it, and rejects when the bot is too late.
 */
export class Member {
  readonly guild: Guild;
  readonly user: APIUser;
  readonly id: string;
  readonly roles: Set<Role>;
  readonly joinedAt: number;
  readonly activity = new Activity(this);
  locale: `${Locale}`;
  /** Their name in this server, and the hash of their picture here. */
  nick: string | null = null;
  avatar: string | null = null;
  #timeoutEnd = 0;

  constructor(guild: Guild, user: APIUser, { roles, locale = "en-US" }: MemberOptions) {
    this.guild = guild;
    this.user = user;
    this.id = user.id;
    this.roles = new Set(roles);
    this.locale = locale;
    this.joinedAt = guild.world.clock.now();
    guild.members.set(this.id, this);
  }

  get timedOut(): boolean {
    return this.#timeoutEnd > this.guild.world.clock.now();
  }

  /** The user's one chat with the bot, which the bot can write to. */
  get directChat(): Channel {
    const { directChats, channels } = this.guild.world;
    const chat = directChats.get(this.id) ?? this.openPrivateChat(ChannelType.DM);
    directChats.set(this.id, chat);
    channels.set(chat.id, chat);
    return chat;
  }

  allowDirectMessages(isAllowed: boolean): void {
    const { closedToMessages } = this.guild.world;
    if (isAllowed) closedToMessages.delete(this.id);
    else closedToMessages.add(this.id);
  }

  setProfile(profile: Pick<Member, "nick" | "avatar">): void {
    Object.assign(this, profile);
    this.#dispatchUpdate();
  }

  can(permission: Permission, channel?: Channel): boolean {
    return (effectivePermissions(this, channel) & PermissionFlagsBits[permission]) !== 0n;
  }

  say(channel: Channel, content: string): Message {
    return new Message(channel, this, { content }).publish();
  }

  forward(channel: Channel, forwarded: Message): Message {
    return new Message(channel, this, {}, { forwarded }).publish();
  }

  /** Deletes the messages with one event for all, as a moderation bot does. */
  deleteInBulk(channel: Channel, messages: readonly Message[]): void {
    for (const message of messages) message.deleted = true;
    const data = { ids: messages.map(({ id }) => id), channel_id: channel.id, guild_id: this.guild.id };
    this.guild.dispatch("MESSAGE_DELETE_BULK", () => data, GatewayIntentBits.GuildMessages);
  }

  /** Such as `run(channel, "watch add", { url, role })`. */
  async run(channel: Channel, command: string, options: OptionValues = {}): Promise<Interaction> {
    return runCommand(this, channel, command, options).answered();
  }

  /** Picks `command` from the Apps menu of a message. */
  async runOn(message: Message, command: string): Promise<Interaction> {
    return runMessageCommand(this, message, command).answered();
  }

  /** The choices offered while the last of `options` is being typed. */
  async autocomplete(channel: Channel, command: string, options: OptionValues): Promise<Choice[]> {
    const focused = Object.keys(options).at(-1) ?? "";
    return (await runCommand(this, channel, command, options, focused).answered()).choices ?? [];
  }

  /** Presses the button with this label or custom id, or picks `values` in such a select. */
  async click(message: Message, control: string, values: (string | Entity)[] = []): Promise<Interaction> {
    return useControl(this, message, control, values).answered();
  }

  /** A chat outside any server, with the bot (`DM`) or with friends (`GroupDM`). */
  openPrivateChat(type: ChannelType.DM | ChannelType.GroupDM = ChannelType.GroupDM): Channel {
    return new Channel(this.guild, { type, name: "private", owner: this });
  }

  addRole(role: Role): void {
    this.roles.add(role);
    this.#dispatchUpdate();
  }

  removeRole(role: Role): void {
    this.roles.delete(role);
    this.#dispatchUpdate();
  }

  timeOut(ms: number): void {
    this.#timeoutEnd = this.guild.world.clock.now() + ms;
    this.#dispatchUpdate();
  }

  toJSON(): object {
    return {
      user: this.user,
      nick: this.nick,
      avatar: this.avatar,
      banner: null,
      pending: false,
      premium_since: null,
      roles: [...this.roles].map(({ id }) => id),
      joined_at: wireTime(this.joinedAt),
      communication_disabled_until: this.#timeoutEnd ? wireTime(this.#timeoutEnd) : null,
      deaf: false,
      mute: false,
      flags: 0,
    };
  }

  /** A bot is told of its own changes without the privileged intent. */
  #dispatchUpdate(): void {
    const intent = this === this.guild.bot ? GatewayIntentBits.Guilds : GatewayIntentBits.GuildMembers;
    this.guild.dispatch("GUILD_MEMBER_UPDATE", () => ({ ...this.toJSON(), guild_id: this.guild.id }), intent);
  }
}
