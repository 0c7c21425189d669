import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Airing } from "../../src/store/records/channel.js";
import { HOUR, MINUTE } from "../../src/util/time.js";
import { type Observation, observe } from "../../src/watch/state/airings.js";
import type { LiveSnapshot } from "../../src/watch/state/live-snapshot.js";

const rules = {
  graceMs: 5 * MINUTE,
  unobservedMs: MINUTE,
  listingLagMs: 2 * MINUTE,
  allowsPeakViewers: true,
};

const stream = (
  streamId: string,
  startMinute?: number,
  kind: LiveSnapshot["kind"] = "live",
): LiveSnapshot => ({
  streamId,
  kind,
  channel: { name: "mossfox", url: "https://example.tv/mossfox" },
  details: { title: "Morning run", url: "https://example.tv/mossfox" },
  audience: {},
  startedAt: startMinute === undefined ? undefined : startMinute * MINUTE,
});
const listing = (...live: LiveSnapshot[]): Observation => ({ type: "listing", live });
const pushed = (live: LiveSnapshot): Observation => ({ type: "live", live });
const offline = listing();
const unknown: Observation = { type: "unknown" };

/** Plays observations at the given minutes, and names each airing by its parts and its state. */
function play(...steps: [minute: number, Observation][]) {
  const airings = steps.reduce<Airing[]>(
    (all, [minute, seen]) => observe(all, seen, minute * MINUTE, rules),
    [],
  );
  return airings.map(
    ({ streamIds, endedAt }) => `${streamIds.join("+")} ${endedAt === undefined ? "open" : "ended"}`,
  );
}

describe("the broadcast state machine", () => {
  const [a, b] = [stream("a", 0), stream("b", 3)];

  it.each<[string, [number, Observation][], string[]]>([
    [
      "waits out the grace",
      [
        [1, listing(a)],
        [2, offline],
        [6, offline],
      ],
      ["a open"],
    ],
    [
      "ends after it",
      [
        [1, listing(a)],
        [2, offline],
        [7, offline],
      ],
      ["a ended"],
    ],
    [
      "ends nothing on an error",
      [
        [1, listing(a)],
        [2, offline],
        [600, unknown],
      ],
      ["a open"],
    ],
    [
      "joins a return under a new id",
      [
        [1, listing(a)],
        [2, offline],
        [4, listing(b)],
      ],
      ["a+b open"],
    ],
    [
      "joins one that is listed only after the end",
      [
        [1, listing(a)],
        [2, offline],
        [7, offline],
        [8, listing(b)],
      ],
      ["a+b open"],
    ],
    [
      "parts a stream begun long after we last looked",
      [
        [1, listing(a)],
        [61, listing(stream("c", 60))],
      ],
      ["a ended", "c open"],
    ],
    [
      "does so though its start lies ahead",
      [
        [1, listing(a)],
        [31, listing(stream("c", 60))],
      ],
      ["a ended", "c open"],
    ],
    [
      "joins a prompt return whose start lies ahead",
      [
        [1, listing(a)],
        [4, listing(stream("c", 60))],
      ],
      ["a+c open"],
    ],
    [
      "joins two ids that state the same start ahead",
      [
        [1, listing(stream("b", 60))],
        [31, listing(stream("c", 60))],
      ],
      ["b+c open"],
    ],
    [
      "parts them though the end was noticed just now",
      [
        [1, listing(a)],
        [59, offline],
        [61, listing(stream("c", 60))],
      ],
      ["a ended", "c open"],
    ],
    [
      "parts a reused id with a later start",
      [
        [1, listing(a)],
        [61, listing(stream("a", 60))],
      ],
      ["a ended", "a open"],
    ],
    [
      "keeps simultaneous streams apart",
      [
        [1, listing(a)],
        [4, listing(a, b)],
      ],
      ["a open", "b open"],
    ],
    [
      "keeps a premiere apart from the stream before",
      [
        [1, listing(a)],
        [4, listing(stream("p", 3, "premiere"))],
      ],
      ["a open", "p open"],
    ],
    [
      "is not fooled by a listing that shows both parts",
      [
        [1, listing(a)],
        [3, pushed(b)],
        [4, listing(a, b)],
      ],
      ["a+b open"],
    ],
    [
      "lets no repeated push reopen a stream",
      [
        [1, listing(a)],
        [2, offline],
        [7, offline],
        [8, pushed(a)],
      ],
      ["a ended"],
    ],
    [
      "starts the grace of a pushed stream only after the lag",
      [
        [0, pushed(a)],
        [1, offline],
        [6, offline],
      ],
      ["a open"],
    ],
    [
      "without start times, goes on over downtime",
      [
        [1, listing(stream("x"))],
        [120, listing(stream("x"))],
      ],
      ["x open"],
    ],
    [
      "without start times, begins anew after an end",
      [
        [1, listing(stream("x"))],
        [2, offline],
        [7, offline],
        [8, listing(stream("x"))],
      ],
      ["x ended", "x open"],
    ],
  ])("%s", (_name, steps, expected) => {
    expect(play(...steps)).toEqual(expected);
  });

  it("makes one airing of one stream, whatever else is observed", () => {
    const steps = fc.array(fc.tuple(fc.nat(HOUR), fc.constantFrom(listing(a), pushed(a), offline, unknown)));
    const property = fc.property(steps, (gaps) => {
      let minute = 0;
      const timed = gaps.map(([gapMs, seen]): [number, Observation] => {
        minute += gapMs / MINUTE;
        return [minute, seen];
      });
      expect(play([0, listing(a)], ...timed, [minute, listing(a)])).toEqual(["a open"]);
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});
