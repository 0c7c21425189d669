// What is true at each time of a history, and what a watch makes of it.
import type { History, Leg, Schedule, Show, Subscription, Video } from "./history.js";
import { OMITTED } from "./limits.js";
import { FOR_EVER, isWithin, type Span } from "./spans.js";

/** YouTube names only a few categories, so these are among them. */
export const CATEGORIES = ["Gaming", "Music", "Sports"] as const;

/** What a show's details are during its slip. The title follows the show's name. */
export const SLIP = { title: "oops", category: "Education" };

export function detailsAt({ name, changes = [], slip }: Partial<Show>, time: number) {
  const revision = changes.filter((at) => at <= time).length;
  const isWrong = (field: keyof typeof SLIP) => slip?.fields.includes(field) && isWithin(slip, time);
  return {
    title: `${name} ${isWrong("title") ? SLIP.title : `take ${revision}`}`,
    category: isWrong("category") ? SLIP.category : (CATEGORIES[revision] as string),
  };
}

/** When a show's title or category changes, for good or for a moment. */
export const editsOf = ({ changes, slip }: Show) => [...changes, ...edgesOf(slip && [slip])];

/** The details as one platform tells them. Owncast has no categories. */
export const detailsOn = ({ account }: Leg, show: Show, time: number) => ({
  ...detailsAt(show, time),
  ...(account.platform === "owncast" && { category: "" }),
});

export const kindAt = (leg: Leg | undefined, time: number) =>
  leg?.kinds?.findLast(({ at }) => at <= time)?.kind ?? "live";

export const isUnlisted = ({ unlisted = [] }: Leg | Video, time: number) =>
  unlisted.some((span) => isWithin(span, time));

export const plannedStartAt = ({ plans }: Schedule, time: number) =>
  (plans.findLast(({ at }) => at <= time) ?? plans[0])?.startsAt ?? 0;

/** From its publication until it starts or is removed. */
export const lifeOf = ({ publishedAt, removedAt, leg }: Video & Partial<Schedule>): Span => ({
  from: publishedAt,
  to: leg?.parts[0]?.from ?? removedAt ?? FOR_EVER,
});

export const edgesOf = (spans: readonly Span[] = []) => spans.flatMap(({ from, to }) => [from, to]);

/** When a leg's title, category, kind or privacy changes. */
export const changesOf = (show: Show, { kinds = [], unlisted }: Leg) => [
  ...editsOf(show),
  ...kinds.map(({ at }) => at),
  ...edgesOf(unlisted),
];

/** While the listing leaves a stream out, only its end can be found out, and that takes a search. */
export function omissionOf({ parts: [part], omittedUntil }: Leg): Span[] {
  if (!part || omittedUntil === undefined) return [];
  return [{ from: part.from, to: Math.min(omittedUntil, part.to + OMITTED.searchMs) }];
}

/** Every time at which something happens on a platform. */
export function momentsOf({ shows, schedules, uploads }: Pick<History, "shows" | "schedules" | "uploads">) {
  return [
    ...shows.flatMap((show) =>
      show.legs.flatMap((leg) => [
        ...edgesOf(leg.parts),
        ...changesOf(show, leg),
        ...edgesOf(omissionOf(leg)),
      ]),
    ),
    ...[...schedules, ...uploads].flatMap((video) => edgesOf([lifeOf(video), ...(video.unlisted ?? [])])),
    ...schedules.flatMap(({ plans }) => plans.map(({ at }) => at)),
  ].filter((time) => time > 0 && time < FOR_EVER);
}

export const kindsOf = ({ options }: Subscription): string[] => options.kinds ?? ["live", "premiere"];

/** Whether a watch's kinds and filters let something through, as docs/admin.md describes them. */
export function wants(subscription: Subscription, kind: string, details: ReturnType<typeof detailsAt>) {
  const { categoryFilter = [], titleFilter = [] } = subscription.options;
  return (
    kindsOf(subscription).includes(kind) &&
    passes(categoryFilter, details.category) &&
    passes(titleFilter, details.title)
  );
}

function passes(filter: string[], text: string) {
  const wanted = filter.filter((term) => !term.startsWith("-"));
  const isExcluded = filter.some((term) => term.startsWith("-") && text.includes(term.slice(1)));
  return !isExcluded && (wanted.length === 0 || wanted.some((term) => text.includes(term)));
}
