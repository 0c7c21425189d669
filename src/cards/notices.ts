import { catalogues } from "../i18n/index.js";
import type { FoundClip } from "../store/records/channel.js";
import type { Change } from "../store/records/delivery.js";
import { boldNameOf, embedOf, quietMessage } from "./embed.js";
import { categoryFact, durationFact, type Fact } from "./facts.js";
import type { CardContext, CardStream, MessagePayload, Source } from "./inputs.js";
import { escapeUserText } from "./text.js";

const MAX_CATEGORY_LENGTH = 200;
const MAX_CREATOR_LENGTH = 80;

/** It has no picture, which would still show what came before the change. */
export function changeCard(
  stream: CardStream,
  change: Change,
  time: number,
  cardContext: CardContext,
): MessagePayload {
  const { cards, notices } = catalogues[cardContext.locale];
  const { title, url, category, mature } = stream.airing;
  const name = boldNameOf(stream);
  const content =
    change.category === undefined
      ? notices.retitled(name)
      : notices.switched(name, `**${escapeUserText(change.category, MAX_CATEGORY_LENGTH)}**`);
  const status = change.category === undefined ? notices.newTitle : notices.newCategory;
  const facts = [categoryFact(category, cards)];
  const embed = embedOf({ source: stream, status, title, url, facts, mature, time }, cardContext);
  return { ...quietMessage([embed], [{ label: cards.watch, url }]), content };
}

export function clipCard(source: Source, clip: FoundClip, cardContext: CardContext): MessagePayload {
  const { cards, notices } = catalogues[cardContext.locale];
  const { title, url, mature, createdAt: time, thumbnailUrl: imageUrl } = clip;
  const creator: Fact = [cards.clippedBy, escapeUserText(clip.creator ?? "", MAX_CREATOR_LENGTH)];
  const facts = [categoryFact(clip.category, cards), durationFact(clip.durationSeconds, cards), creator];
  const embed = embedOf(
    { source, status: cards.clip, title, url, facts, imageUrl, mature, time },
    cardContext,
  );
  return {
    ...quietMessage([embed], [{ label: cards.watch, url }]),
    content: notices.clipped(boldNameOf(source)),
  };
}
