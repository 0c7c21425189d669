import type { APIEmbed } from "discord-api-types/v10";
import type { FactName, WatchOptions } from "../store/records/guild.js";
import type { Link } from "./buttons.js";
import { MAX_TITLE_LENGTH } from "./embed.js";
import type { Fact } from "./facts.js";
import { renderPlainTemplate, renderTemplate, type TemplateValues } from "./template.js";
import { plain } from "./text.js";
import { safeUrl } from "./urls.js";

// An admin's design changes how a card looks. It never changes the embed's link or time, by which a card whose
// post went unanswered is found again in the channel's history.

/** With the most that the title, author and facts can take, these stay under Discord's 6,000 for an embed. */
const MAX_OWN_DESCRIPTION_LENGTH = 2500;
const MAX_OWN_FOOTER_LENGTH = 300;

/** Stands between a button's label and its link, in the stored text. */
export const BUTTON_SEPARATOR = " | ";

/** What every card takes of a design. The footer goes on naming the platform and the card's state. */
export function withDesign(embed: APIEmbed, design: WatchOptions, values: TemplateValues): APIEmbed {
  const { cardColour, cardPicture, cardFooter } = design;
  const footer = [renderPlainTemplate(cardFooter, values, MAX_OWN_FOOTER_LENGTH), embed.footer?.text];
  return {
    ...embed,
    color: cardColour ? Number.parseInt(cardColour.slice(1), 16) : embed.color,
    image: cardPicture === "large" ? embed.image : undefined,
    thumbnail: cardPicture === "small" ? embed.image : undefined,
    footer: { text: footer.filter(Boolean).join(" · ") },
  };
}

/** The title, description and picture are made for a stream on air, so only its card takes them. */
export function withLiveDesign(embed: APIEmbed, design: WatchOptions, values: TemplateValues): APIEmbed {
  const title = plain(renderTemplate(design.cardTitle, values, MAX_TITLE_LENGTH), MAX_TITLE_LENGTH);
  const picture = safeUrl(design.cardPictureUrl);
  const own = {
    title: title || embed.title,
    description: renderTemplate(design.cardDescription, values, MAX_OWN_DESCRIPTION_LENGTH) || undefined,
    image: picture ? { url: picture } : embed.image,
  };
  return withDesign({ ...embed, ...own }, design, values);
}

/** The facts that the design shows, in the order given. */
export function shownFacts({ cardFacts }: WatchOptions, facts: [name: FactName, ...rows: Fact[]][]): Fact[] {
  return facts.flatMap(([name, ...rows]) => (cardFacts.includes(name) ? rows : []));
}

export function hasOwnLinks({ cardPictureUrl, cardButtons }: WatchOptions): boolean {
  return Boolean(cardPictureUrl || cardButtons);
}

export function withoutOwnLinks(design: WatchOptions): WatchOptions {
  return { ...design, cardPictureUrl: "", cardButtons: "" };
}

export function ownLinks({ cardButtons }: WatchOptions): Link[] {
  return cardButtons.split("\n").flatMap((line) => {
    const at = line.lastIndexOf(BUTTON_SEPARATOR);
    return at > 0 ? { label: line.slice(0, at), url: line.slice(at + BUTTON_SEPARATOR.length) } : [];
  });
}
