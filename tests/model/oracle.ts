import { Case } from "./case.js";
import type { History } from "./history.js";
import { cardBreaches } from "./rules/cards.js";
import { designBreaches } from "./rules/design.js";
import type { Breach } from "./rules/findings.js";
import { noticeBreaches } from "./rules/notices.js";
import { pinAndNameBreaches } from "./rules/pins-and-names.js";
import { pollBreaches } from "./rules/polls.js";
import { privacyBreaches } from "./rules/privacy.js";
import { showcaseBreaches } from "./rules/showcase.js";
import { videoBreaches } from "./rules/videos.js";
import { clockTime } from "./spans.js";
import type { Transcript } from "./transcript.js";

const MAX_INVALID_REQUESTS = 40;

/** Holds what members saw against what really happened. It knows nothing of how the bot works. */
export function judge(history: History, record: Transcript) {
  const cases = history.subscriptions.flatMap((subscription) => {
    const shows = history.shows.filter(({ legs }) =>
      legs.some(({ account }) => subscription.accounts.includes(account)),
    );
    const own: Case[] = [];
    for (const show of shows) own.push(new Case(show, subscription, history, record, own));
    return own;
  });
  const strays = record.cards.filter((card) => !cases.some(({ cards }) => cards.includes(card)));
  const breaches: Breach[] = [
    ...cases.flatMap(cardBreaches),
    ...strays.map(({ at }): Breach => ["stray card", clockTime(at)]),
    ...designBreaches(history, record, cases),
    ...videoBreaches(history, record),
    ...showcaseBreaches(history, record, cases),
    ...noticeBreaches(history, record, cases),
    ...pinAndNameBreaches(history, record, cases),
    ...privacyBreaches(history, record),
    ...pollBreaches(history, record),
  ];
  if (record.invalidRequests > MAX_INVALID_REQUESTS)
    breaches.push(["forbidden requests", String(record.invalidRequests)]);
  return { breaches, cases };
}
