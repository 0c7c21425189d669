import { ActivityType, GatewayIntentBits } from "discord-api-types/v10";
import type { Channel } from "./channel.js";
import type { Member } from "./member.js";

/** The fields of a Streaming activity. Discord checks none but `url`, and any may be missing. */
type StreamingStatus = Partial<Record<"name" | "details" | "state" | "url", unknown>>;

/** What a member is doing: their status, and their place in voice. */
export class Activity {
  #activities: object[] = [];
  #voice?: { channel: Channel; isLive: boolean; isMuted: boolean };

  constructor(private readonly member: Member) {}

  /** Nothing for a member who is offline. Of the user, only the id is sent. */
  get presence(): object | undefined {
    const activities = this.#activities;
    if (activities.length === 0) return undefined;
    return {
      user: { id: this.member.id },
      status: "online",
      activities,
      client_status: { desktop: "online" },
    };
  }

  get voiceState(): object | undefined {
    return this.#voice && this.#wireVoiceState();
  }

  /** Shows the member as Streaming, beside a custom status. */
  stream(status: StreamingStatus = {}): void {
    const created_at = this.member.guild.world.clock.now();
    this.#show([
      { type: ActivityType.Custom, name: "Custom Status", state: "brb", created_at },
      { type: ActivityType.Streaming, created_at, ...status },
    ]);
  }

  play(name: string): void {
    this.#show([{ type: ActivityType.Playing, name, created_at: this.member.guild.world.clock.now() }]);
  }

  goOffline(): void {
    this.#show([]);
  }

  /** Joins, moves, mutes, or starts or stops Go Live. Each sends the whole state again. */
  joinVoice(channel: Channel, { isLive = false, isMuted = false } = {}): void {
    this.#voice = { channel, isLive, isMuted };
    this.#dispatchVoiceState();
  }

  leaveVoice(): void {
    this.#voice = undefined;
    this.#dispatchVoiceState();
  }

  #show(activities: object[]): void {
    const { guild, id } = this.member;
    this.#activities = activities;
    const presence = this.presence ?? { user: { id }, status: "offline", activities };
    const data = (): object => ({ ...presence, guild_id: guild.id });
    guild.dispatch("PRESENCE_UPDATE", data, GatewayIntentBits.GuildPresences);
  }

  #dispatchVoiceState(): void {
    const { member } = this;
    const data = (): object => ({ ...this.#wireVoiceState(), guild_id: member.guild.id, member });
    member.guild.dispatch("VOICE_STATE_UPDATE", data, GatewayIntentBits.GuildVoiceStates);
  }

  #wireVoiceState(): object {
    return {
      user_id: this.member.id,
      channel_id: this.#voice?.channel.id ?? null,
      session_id: `voice-${this.member.id}`,
      deaf: false,
      mute: false,
      self_deaf: false,
      self_mute: this.#voice?.isMuted ?? false,
      self_stream: this.#voice?.isLive || undefined,
      self_video: false,
      suppress: false,
      request_to_speak_timestamp: null,
    };
  }
}
