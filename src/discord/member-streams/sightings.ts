import { ActivityType } from "discord.js";
import { z } from "zod";
import { plain } from "../../cards/text.js";
import type { Sighting } from "../../store/records/member-streams.js";

const MAX_TEXT_LENGTH = 256;
const MAX_URL_LENGTH = 512;

const text = z
  .string()
  .transform((value) => plain(value, MAX_TEXT_LENGTH) || undefined)
  .optional()
  .catch(undefined);
const list = z.array(z.unknown()).catch([]);

// Discord warns that any field of a presence may be missing, or of the wrong type.
const streamingSchema = z.object({
  name: text,
  details: text,
  state: text,
  url: z.string().max(MAX_URL_LENGTH).optional().catch(undefined),
});
const presenceSchema = z.object({
  user: z.object({ id: z.string() }),
  status: z.unknown().optional(),
  activities: z.array(z.unknown()).optional().catch(undefined),
});
const voiceStateSchema = z.object({
  user_id: z.string(),
  channel_id: z.string().nullish(),
  self_stream: z.boolean().catch(false),
});
const listsSchema = z.object({ presences: list.default([]), voice_states: list.default([]) });

const NOBODY: ReadonlyMap<string, Sighting> = new Map();

/** Who is streaming, read from the gateway's raw events. It keeps nothing of anyone else. */
export class Sightings {
  readonly #byGuild = new Map<string, Map<string, Sighting>>();

  /** `linkOf` returns a link that may be shown, or nothing. */
  constructor(private readonly linkOf: (url: string) => string | undefined) {}

  guildIds(): string[] {
    return [...this.#byGuild.keys()];
  }

  /** By member id. */
  in(guildId: string): ReadonlyMap<string, Sighting> {
    return this.#byGuild.get(guildId) ?? NOBODY;
  }

  forget(guildId: string): void {
    this.#byGuild.delete(guildId);
  }

  forgetMember(guildId: string, memberId: string): void {
    this.#set(guildId, memberId, { status: undefined, voiceChannelId: undefined });
  }

  /** Takes the presences and voice states that come with a server, or with a list of its members. */
  readLists(guildId: string, data: unknown): void {
    const { presences, voice_states } = listsSchema.parse(data);
    for (const presence of presences) this.readPresence(guildId, presence);
    for (const state of voice_states) this.readVoiceState(guildId, state);
  }

  /** Returns whether anything changed. */
  readPresence(guildId: string, data: unknown): boolean {
    const presence = presenceSchema.safeParse(data).data;
    if (!presence) return false;
    const activities = presence.status === "offline" ? [] : presence.activities;
    // An update that lists no activities says nothing about them.
    if (!activities) return false;
    const activity = streamingSchema.safeParse(activities.find(isStreaming)).data;
    const status = activity && {
      title: activity.details ?? activity.name,
      category: activity.state,
      url: activity.url && this.linkOf(activity.url),
    };
    return this.#set(guildId, presence.user.id, { status });
  }

  /** Returns whether anything changed, which muting does not. */
  readVoiceState(guildId: string, data: unknown): boolean {
    const state = voiceStateSchema.safeParse(data).data;
    if (!state) return false;
    return this.#set(guildId, state.user_id, {
      voiceChannelId: (state.self_stream && state.channel_id) || undefined,
    });
  }

  #set(guildId: string, memberId: string, change: Sighting): boolean {
    const before = this.in(guildId).get(memberId);
    const { status, voiceChannelId } = { ...before, ...change };
    const after = status || voiceChannelId ? { status, voiceChannelId } : undefined;
    if (JSON.stringify(after) === JSON.stringify(before)) return false;
    const members = this.#byGuild.get(guildId) ?? new Map<string, Sighting>();
    if (after) members.set(memberId, after);
    else members.delete(memberId);
    if (members.size > 0) this.#byGuild.set(guildId, members);
    else this.#byGuild.delete(guildId);
    return true;
  }
}

function isStreaming(activity: unknown): boolean {
  return Object(activity).type === ActivityType.Streaming;
}
