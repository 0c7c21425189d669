import type { APIActionRowComponent, APIAllowedMentions, APIButtonComponent, APIEmbed } from "discord.js";
import type { Appearance } from "../sdk/index.js";
import type { Airing, Profile } from "../store/records/channel.js";
import type { Locale, WatchOptions } from "../store/records/guild.js";

/** A message body as Discord's API takes it. Every key is present, so that an edit replaces all of it. */
export interface MessagePayload {
  content: string;
  embeds: APIEmbed[];
  components: APIActionRowComponent<APIButtonComponent>[];
  allowed_mentions: APIAllowedMentions;
}

/** Where a card will be seen. */
export interface CardContext {
  locale: Locale;
  /** Adult pictures show only where this is true. */
  ageRestricted: boolean;
}

/** Whose channel a card is about. */
export interface Source {
  appearance: Appearance;
  profile: Profile;
}

/** One stream on a card. A simulcast has several. */
export interface CardStream extends Source {
  airing: Airing;
}

/** The text above an announcement, its button and its design. */
export interface Heading {
  guildId: string;
  /** The admin's template, or nothing. */
  template: string;
  /** The only roles that the message may ping. The guild's own id means @everyone, and `HERE` @here. */
  roleIds: readonly string[];
  /** The role that a "Notify me" button toggles. */
  notifyRoleId?: string;
  /** The options that say how the card looks. Without them it is the standard one. */
  design?: WatchOptions;
}
