import type { Locale } from "../store/records/guild.js";
import { boldNameOf, nameOf, platformOf } from "./embed.js";
import type { Source } from "./inputs.js";
import { literal, plain } from "./text.js";
import { catalogues } from "./texts/index.js";
import { safeUrl } from "./urls.js";

const LONGEST_NAME = 100;
const LONGEST_LOCATION = 100;

/** The texts of a Discord scheduled event that follows a scheduled stream. */
export function eventDetails(
  source: Source,
  item: { title: string; url: string },
  locale: Locale,
): { name: string; description: string; location: string } {
  const platform = platformOf(source);
  const summary = catalogues[locale].cards.event(boldNameOf(source), literal(platform, 64));
  return {
    name: plain(item.title, LONGEST_NAME) || nameOf(source),
    description: [summary, safeUrl(item.url, 512)].filter(Boolean).join("\n"),
    location:
      safeUrl(item.url, LONGEST_LOCATION) ?? safeUrl(source.profile.url, LONGEST_LOCATION) ?? platform,
  };
}
