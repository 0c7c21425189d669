import { nameOf } from "./embed.js";
import type { Source } from "./inputs.js";
import { doubledPlaceholders, unknownPlaceholders, withLineBreaks } from "./template.js";
import { plain } from "./text.js";

const MAX_LENGTH = 100;
const MAX_STREAMERS = 3;
const STANDARD = "{channel} 🔴 {name}";
const PLACEHOLDER = /\{(channel|name|streamer)\}/gi;

/** Who is live, for a channel's name. A streamer who is on several platforms under one name is there once. */
export function liveStreamers(sources: readonly Source[]): string {
  const names = [...new Map(sources.map(nameOf).map((name) => [name.toLowerCase(), name])).values()];
  const rest = names.length > MAX_STREAMERS ? [`＋${names.length - MAX_STREAMERS}`] : [];
  return [...names.slice(0, MAX_STREAMERS), ...rest].join("・");
}

/** Fills in an admin's template in one pass, so a name is never read as a placeholder. */
export function liveChannelName(template: string, usualName: string, streamers: string): string {
  const fill = (text: string): string =>
    plain(
      withLineBreaks(text).replace(PLACEHOLDER, (_, key: string) =>
        key.toLowerCase() === "channel" ? usualName : streamers,
      ),
      MAX_LENGTH,
    );
  return fill(template) || fill(STANDARD);
}

/** The placeholders of a template that a channel's name does not have. */
export function unknownInChannelName(template: string): string[] {
  return unknownPlaceholders(template, PLACEHOLDER);
}

export function doubledInChannelName(template: string): string[] {
  return doubledPlaceholders(template, PLACEHOLDER);
}
