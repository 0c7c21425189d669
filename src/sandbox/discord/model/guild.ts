import { GatewayIntentBits, type Locale } from "discord-api-types/v10";
import { Channel, type ChannelOptions } from "./channel.js";
import { Member, type MemberOptions } from "./member.js";
import type { Permission } from "./permissions.js";
import { Role, type RoleOptions } from "./role.js";
import type { ScheduledEvent } from "./scheduled-event.js";
import { type Dispatch, userNamed, type World, wireTime } from "./world.js";

const EVERYONE_MAY: readonly Permission[] = [
  "ViewChannel",
  "SendMessages",
  "SendMessagesInThreads",
  "CreatePublicThreads",
  "EmbedLinks",
  "AttachFiles",
  "ReadMessageHistory",
  "Connect",
  "ChangeNickname",
  "UseApplicationCommands",
  "UseExternalApps",
];

const CHANGES_OF_RIGHTS: readonly Dispatch["event"][] = [
  "GUILD_ROLE_UPDATE",
  "GUILD_ROLE_DELETE",
  "GUILD_MEMBER_UPDATE",
];

export interface GuildOptions {
  /** The id decides the shard, so a test of sharding chooses it. */
  id?: string;
  name?: string;
  locale?: `${Locale}`;
  /** What the bot's role adds to everyone's: viewing, reading, sending, embedding, attaching and threads. */
  botPermissions?: readonly Permission[];
  /** False for a server where the app is only installed on its members' accounts. */
  withBot?: boolean;
}

export class Guild {
  readonly world: World;
  readonly id: string;
  readonly name: string;
  readonly roles = new Map<string, Role>();
  readonly members = new Map<string, Member>();
  /** Threads included. */
  readonly channels = new Map<string, Channel>();
  readonly events = new Map<string, ScheduledEvent>();
  /** Commands that an admin has opened to everyone, overriding their default permissions. */
  readonly openCommands = new Set<string>();
  readonly everyone: Role;
  readonly botRole: Role;
  readonly owner: Member;
  readonly bot: Member;
  readonly locale: `${Locale}`;
  /** Where Discord posts its own notices. */
  systemChannel: Channel | undefined;
  hasBot = false;
  available = true;
  /** The server requires 2FA for moderation, and the account that owns the bot has none. */
  lacksTwoFactor = false;
  /** It has over 75,000 members, so the gateway starts with the presences only of those in voice. */
  isHuge = false;
  /** AutoMod blocks the bot's messages and thread titles that contain one of these. */
  blockedWords: readonly string[] = [];
  /** A role with more members than this is not pinged in a thread. The real figure is unpublished. */
  maxThreadPing = 250;
  /** The answer to reopening a locked thread is undocumented, and each of these has been seen. */
  reopenRefusal: "missingPermissions" | "missingAccess" | "lockedThread" = "missingPermissions";

  constructor(world: World, { id, name, locale, botPermissions, withBot = true }: GuildOptions) {
    this.world = world;
    this.id = id ?? world.nextId();
    this.name = name ?? "Test server";
    this.locale = locale ?? "en-US";
    const everyone = { name: "@everyone", permissions: EVERYONE_MAY, position: 0, mentionable: false };
    this.everyone = new Role(this, this.id, everyone);
    const botRole = { name: world.bot.username, permissions: botPermissions, position: 50, managed: true };
    this.botRole = new Role(this, world.nextId(), botRole);
    this.owner = this.createMember({ name: "owner" });
    this.bot = new Member(this, world.bot, { roles: [this.botRole] });
    world.guilds.set(this.id, this);
    if (withBot) this.addBot();
  }

  createChannel(options: ChannelOptions = {}): Channel {
    return new Channel(this, options).open();
  }

  createRole(options: RoleOptions = {}): Role {
    const role = new Role(this, this.world.nextId(), options);
    this.dispatch("GUILD_ROLE_CREATE", () => ({ guild_id: this.id, role: role.toJSON() }));
    return role;
  }

  /** `permissions` come through a role made for this member alone. With `user`, they are one of another server's. */
  createMember(
    options: MemberOptions & {
      name?: string;
      permissions?: readonly Permission[];
      user?: Member["user"];
    } = {},
  ): Member {
    const { name = "member", permissions, roles = [] } = options;
    const own = permissions ? [this.createRole({ name, permissions, position: 10 })] : [];
    const user = options.user ?? { ...userNamed(this.world.nextId(), name), bot: options.bot };
    return new Member(this, user, { ...options, roles: [...roles, ...own] });
  }

  addBot(): void {
    this.hasBot = true;
    this.dispatch("GUILD_CREATE", (intents) => this.snapshot(intents));
  }

  removeBot(): void {
    this.dispatch("GUILD_DELETE", () => ({ id: this.id }));
    this.hasBot = false;
    // They are part of the membership, and go with it.
    Object.assign(this.bot, { nick: null, avatar: null });
  }

  /** Until `endOutage`, the guild sends no events and its routes answer 503. */
  beginOutage(): void {
    this.dispatch("GUILD_DELETE", () => ({ id: this.id, unavailable: true }));
    this.available = false;
  }

  endOutage(): void {
    this.available = true;
    this.dispatch("GUILD_CREATE", (intents) => ({ ...this.snapshot(intents), unavailable: false }));
  }

  /** Tells the bot, if it is there to be told. */
  dispatch(event: Dispatch["event"], data: Dispatch["data"], intent = GatewayIntentBits.Guilds): void {
    if (this.hasBot && this.available) this.world.dispatch({ event, guildId: this.id, intent, data });
    else this.world.emit("change");
    if (CHANGES_OF_RIGHTS.includes(event))
      for (const channel of this.channels.values()) channel.followVisibility();
  }

  get activeThreads(): Channel[] {
    return [...this.channels.values()].filter(
      (channel) => channel.isThread && !channel.archived && this.bot.can("ViewChannel", channel),
    );
  }

  get unfinishedEvents(): ScheduledEvent[] {
    return [...this.events.values()].filter((event) => !event.finished);
  }

  toJSON(): object {
    return {
      id: this.id,
      name: this.name,
      icon: null,
      owner_id: this.owner.id,
      system_channel_id: this.systemChannel?.id ?? null,
      preferred_locale: this.locale,
      roles: [...this.roles.values()].map((role) => role.toJSON()),
      features: ["COMMUNITY", "NEWS"],
      emojis: [],
      stickers: [],
    };
  }

  /** What the gateway sends on connecting. It holds no archived thread, and no member but the bot. */
  snapshot(intents: number): object {
    const activitiesFor = (intent: number): Member["activity"][] =>
      intents & intent ? [...this.members.values()].map(({ activity }) => activity) : [];
    const channels = [...this.channels.values()].filter((channel) => !channel.isThread);
    return {
      ...this.toJSON(),
      joined_at: wireTime(this.bot.joinedAt),
      member_count: this.members.size,
      large: false,
      members: [this.bot.toJSON()],
      channels: channels.map((channel) => channel.asSeenByBot()),
      threads: this.activeThreads.map((thread) => thread.toJSON()),
      presences: activitiesFor(GatewayIntentBits.GuildPresences)
        .filter(({ voiceState }) => !this.isHuge || voiceState)
        .flatMap(({ presence }) => presence ?? []),
      voice_states: activitiesFor(GatewayIntentBits.GuildVoiceStates).flatMap(
        ({ voiceState }) => voiceState ?? [],
      ),
      guild_scheduled_events: this.unfinishedEvents,
    };
  }
}
