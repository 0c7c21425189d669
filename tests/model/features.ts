import type { Case } from "./case.js";
import { isUnlisted, kindsOf, SLIP } from "./facts.js";
import type { History, Leg, Mishap, Subscription } from "./history.js";
import { quietnessAt } from "./rules/design.js";
import { isWithin } from "./spans.js";
import { type Card, type Face, messagesOf, type Transcript } from "./transcript.js";

interface Run {
  history: History;
  record: Transcript;
  cases: Case[];
}

type Test = (run: Run) => boolean;

const show =
  (test: (one: Case) => unknown): Test =>
  ({ cases }) =>
    cases.some(test);
const posted = (test: (one: Case) => unknown) => show((one) => one.cards.length > 0 && test(one));
const postedLeg = (test: (leg: Leg, card: Card) => unknown) =>
  posted((one) => one.cards.some((card) => test(one.legOf(card).leg, card)));
const shown =
  (test: (face: Face) => unknown): Test =>
  ({ record }) =>
    messagesOf(record).some(({ faces }) => faces.some(test));
const heardBy =
  (name: string): Test =>
  ({ record }) =>
    messagesOf(record).some(({ audience }) => audience.includes(name));
const marked = (mark: Face["marks"][number]) => shown(({ marks }) => marks.includes(mark));
const done =
  (type: Mishap["type"]): Test =>
  ({ record }) =>
    record.deeds.some((deed) => deed.type === type);
const postedIn = (type: Subscription["destination"]["type"]) =>
  posted(({ subscription }) => subscription.destination.type === type);
const endedWith = (onEnd: Subscription["options"]["onEnd"], state: Face["state"]) =>
  posted(
    ({ subscription, cards }) =>
      subscription.options.onEnd === onEnd && cards[0]?.faces.at(-1)?.state === state,
  );
const matchedMidway = (one: Case) => one.legs.some((leg) => (one.wanted(leg)[0]?.from ?? 0) > leg.from);

/** What the histories must contain. Each is told by its effect where it has one, since a dead setting tests nothing. */
const FEATURES: Record<string, Test> = {
  "category filter": posted((one) => one.subscription.options.categoryFilter && matchedMidway(one)),
  "title filter": posted((one) => one.subscription.options.titleFilter && matchedMidway(one)),
  "stream that is never wanted": show((one) => one.legs.every((leg) => one.wanted(leg).length === 0)),
  "notice of a change": ({ record }) => record.changes.length > 0,
  "title changed and changed back": shown(({ text }) => text.includes(SLIP.title)),
  "category changed and changed back": shown(({ text }) => text.includes(SLIP.category)),
  clip: ({ record }) => record.clips.length > 0,
  "pin, and its end": ({ record }) => record.cards.some(({ pins }) => pins.length > 2),
  "moderator's unpin": done("unpin"),
  "rename, and its end": ({ record }) => [...record.channelNames.values()].some((names) => names.length > 2),
  "moderator's rename": done("name-channel"),
  premiere: shown(({ text }) => text.includes("🎬")),
  "members-only stream": shown(({ text }) => text.includes("🔒")),
  upload: ({ record }) => record.uploads.length > 0,
  reminder: ({ record }) => record.reminders.length > 0,
  cooldown: posted(
    ({ subscription, previous, cards }) =>
      subscription.options.cooldownMinutes && previous?.cards[0]?.pinged && !cards[0]?.pinged,
  ),
  message: shown(({ text }) => text.includes("presents")),
  "own card": shown(({ text }) => text.includes("Tonight: ")),
  "own text at the end": shown(({ text }) => text.includes("goodbye")),
  "own text of a reminder": shown(({ text }) => text.includes("is coming")),
  "own text of an upload": shown(({ text }) => text.includes("fresh upload")),
  "design changed under a card": posted(({ cards }) =>
    cards.some(({ faces }) => faces.findIndex(({ source }) => source.includes(`"color":${0xabcdef}`)) > 0),
  ),
  "several roles": heardBy("friends"),
  "@here": heardBy("here"),
  "role of a kind": heardBy("night owls"),
  "quiet hours": posted(({ subscription, history, cards }) =>
    cards.some(({ at }) => quietnessAt(subscription, history, at) === "quiet"),
  ),
  group: shown(({ text }) => text.includes(" + ")),
  "thread as a destination": postedIn("thread"),
  forum: postedIn("forum"),
  "forum tag": marked("tag"),
  publish: posted(
    ({ subscription, cards }) =>
      subscription.options.publish && cards[0]?.faces.at(-1)?.marks.includes("published"),
  ),
  "thread on a card": marked("thread"),
  "notify button": marked("notify button"),
  summary: endedWith("summary", "ended"),
  "deleted at the end": endedWith("delete", "deleted"),
  "forum post closed at the end": endedWith("delete", "ended"),
  "follow-up": ({ record }) => record.followUps.length > 0,
  board: ({ record }) => record.boards.some(({ faces }) => faces.length > 1),
  event: ({ record }) => record.events.some(({ value }) => value.length > 0),
  "live role": ({ record }) => [...record.liveRoles.values()].flat().some(({ value }) => value),

  "change of kind under a card": postedLeg(({ kinds = [], parts }, card) =>
    kinds.some(({ at }) => at > card.at && parts.some((part) => isWithin(part, at))),
  ),
  "stream opened to all": posted(
    (one) =>
      !kindsOf(one.subscription).includes("members-only") && one.legs[0]?.leg.kinds && matchedMidway(one),
  ),
  "stream unlisted under a card": postedLeg(({ unlisted }, card) =>
    unlisted?.some(({ from }) => from > card.at),
  ),
  "unlisted stream made public": postedLeg(({ unlisted }, card) => unlisted?.some(({ to }) => to < card.at)),
  "upload taken back": ({ record }) =>
    record.uploads.some(
      ({ faces, removedByModeratorAt }) => faces.at(-1)?.state === "deleted" && !removedByModeratorAt,
    ),
  "event moved": ({ record }) =>
    record.events.some(({ value }) =>
      value.some(({ name, startsAt }) =>
        record.events.some((other) =>
          other.value.some((one) => one.name === name && one.startsAt !== startsAt),
        ),
      ),
    ),
  "stream postponed after its time": ({ history }) =>
    history.schedules.some(({ plans: [first, second] }) => first && second && second.at > first.startsAt),
  "forum tag deleted": done("delete-tag"),
  "role deleted": done("delete-role"),
  "channel deleted": done("delete-channel"),
  "card deleted": done("delete-card"),
  "card published by a moderator": done("publish-card"),
  "forum post locked": done("lock-post"),
  "second shape": postedLeg(({ shapes }) => shapes),
  "start in the future": postedLeg(({ postdatedMs }) => postdatedMs),
  "waiting room that counts as on air": postedLeg(({ waitingRoomMs }) => waitingRoomMs),
  "push with no category": show(
    ({ history, subscription, legs }) =>
      history.network.push &&
      subscription.options.categoryFilter &&
      legs.some(({ account }) => account.platform === "kick"),
  ),
  "pushed stream left out of the listing": postedLeg(({ omittedUntil = 0 }, card) => card.at < omittedUntil),

  "clock ahead": posted(({ history }) => history.skewMs > 0),
  "clock behind": posted(({ history }) => history.skewMs < 0),
  "burst of lookups": done("lookups"),
  "unlisted link pasted": show(({ legs, record }) =>
    legs.some(({ leg, account, parts }) =>
      record.deeds.some(
        (deed) =>
          deed.type === "paste" &&
          deed.account === account &&
          isUnlisted(leg, deed.at) &&
          parts.some((part) => isWithin(part, deed.at)),
      ),
    ),
  ),
};

export const FEATURE_NAMES = Object.keys(FEATURES);

export const featuresOf = (run: Run) => FEATURE_NAMES.filter((name) => FEATURES[name]?.(run));
