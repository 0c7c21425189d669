import { MOST_CARDS, type Subject } from "../../cards/item.js";
import type { Channel, Content } from "../../sdk/index.js";
import type { Services } from "../services.js";

/** A little more than the cards of one reply, since some links fail or lead to the same stream. */
const MOST_LOOKUPS = MOST_CARDS + 2;

export interface Findings {
  /** No two have the same URL, as Discord would show only the first of them. */
  subjects: Subject[];
  failures: unknown[];
}

export function subjectOf(
  { platforms }: Services,
  item: Content | Channel,
  channel: Channel | undefined,
): Subject {
  const { appearance, capabilities } = platforms.platform(item.platform);
  return { item, channel, appearance, knowsLive: capabilities.supportsBroadcasts };
}

/** Looks up the first few links side by side. One that fails does not fail the others. */
export async function lookUp(services: Services, urls: readonly string[]): Promise<Findings> {
  const outcomes = await Promise.allSettled(
    urls.slice(0, MOST_LOOKUPS).map((url) => services.lookups.resolve(url)),
  );
  const findings: Findings = { subjects: [], failures: [] };
  for (const outcome of outcomes) {
    if (outcome.status === "rejected") findings.failures.push(outcome.reason);
    else if (!findings.subjects.some(({ item }) => item.url === outcome.value.item.url)) {
      findings.subjects.push(subjectOf(services, outcome.value.item, outcome.value.channel));
    }
  }
  return findings;
}
