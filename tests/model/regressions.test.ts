// Histories that once broke the promise, written out so that no change to the generator can lose them.
import { describe, expect, test } from "vitest";
import { expectPromiseKept } from "./check.js";
import type { Account, Destination, History, Leg, Subscription } from "./history.js";
import { FOR_EVER, type Span } from "./spans.js";

const NETWORK = { discordMs: 100, platformMs: 100, listingLagMs: 0, lingerMs: 0, push: false };

async function totalsOf(history: Pick<History, "subscriptions"> & Partial<History>) {
  const { subscriptions } = history;
  const { totals } = await expectPromiseKept([
    {
      seed: 0,
      network: NETWORK,
      pollSeconds: 60,
      skewMs: 0,
      server: { hasBoard: false, managesThreads: false },
      accounts: [...new Set(subscriptions.flatMap(({ accounts }) => accounts))],
      destinations: [...new Set(subscriptions.map(({ destination }) => destination))],
      shows: [],
      schedules: [],
      uploads: [],
      mishaps: [],
      ...history,
    },
  ]);
  return totals;
}

const moss = (platform: Account["platform"]): Account => ({ name: "moss", platform });
const fern = (platform: Account["platform"]): Account => ({ name: "fern", platform });
const room = (type: Destination["type"]): Destination => ({ name: type, type });
/** Spans from their edges, in order. An odd edge begins one that never ends. */
const spans = (...edges: number[]) =>
  edges.flatMap((from, index) => (index % 2 ? [] : [{ from, to: edges[index + 1] ?? FOR_EVER }]));

describe.skipIf(process.env.SEED)("regressions", () => {
  test("a stream that restarted on YouTube outlasts two crashes in a row", async () => {
    const [first, second, thread] = [moss("bilibili"), fern("youtube"), room("thread")];
    const legs = [
      { account: first, parts: spans(78_303, 270_524, 289_240) },
      { account: second, parts: spans(44_073, 70_503, 171_543, 194_262, 276_452) },
    ];
    const totals = await totalsOf({
      seed: 5863,
      network: { ...NETWORK, discordMs: 149, platformMs: 166 },
      subscriptions: [
        { destination: thread, accounts: [first], options: { onEnd: "follow-up" }, addAt: 123_992 },
        { destination: thread, accounts: [second], options: { onEnd: "follow-up" }, addAt: 72_781 },
        { destination: room("forum"), accounts: [first, second], options: {}, addAt: 0 },
      ],
      shows: [{ name: "moss0", legs, changes: [47_848, 197_695] }],
      mishaps: [
        { at: 241_859, type: "crash", point: "sigterm", skip: 0, forMs: 1_050_276 },
        { at: 311_172, type: "crash", point: "sigterm", skip: 3, forMs: 280_000 },
        { at: 1_292_140, type: "crash", point: "after-write", skip: 0, forMs: 619_107 },
      ],
    });
    expect(totals).toMatchObject({ crashes: 2 });
  });

  test("a simulcast keeps one card when a full disk follows downtime", async () => {
    const [first, second, destination] = [moss("picarto"), fern("twitch"), room("text")];
    const legs = [
      { account: first, parts: spans(121_189) },
      { account: second, parts: spans(118_727) },
    ];
    const totals = await totalsOf({
      seed: 2358,
      network: { ...NETWORK, discordMs: 310, platformMs: 341, lingerMs: 40_000 },
      subscriptions: [{ destination, accounts: [first, second], options: {}, addAt: 0 }],
      shows: [{ name: "moss0", legs, changes: [] }],
      mishaps: [
        { at: 169_517, type: "full-disk", skip: 0, forMs: 129_000 },
        { at: 101_697, type: "crash", point: "request-in-flight", skip: 3, forMs: 930_579 },
        { at: 216_895, type: "request-fault", fault: "lose-reply", writesOnly: false, times: 1 },
        { at: 212_877, type: "full-disk", skip: 0, forMs: 163_000 },
        { at: 87_290, type: "request-fault", fault: "arrive-late", writesOnly: true, times: 2 },
        { at: 154_960, type: "deny", destination, permission: "SendMessages", forMs: 481_000 },
      ],
    });
    expect(totals).toMatchObject({ cards: 1 });
  });

  const soloWatch = (account: Account, extra: Partial<Subscription> = {}): Subscription => ({
    destination: room("text"),
    accounts: [account],
    options: {},
    addAt: 0,
    ...extra,
  });
  const soloShow = (leg: Leg, changes: number[] = []) => [{ name: "moss0", legs: [leg], changes }];

  test("a stream that starts just after its watch is added pings, though the bot's clock is ahead", async () => {
    const account = moss("bilibili");
    const totals = await totalsOf({
      skewMs: 180_000,
      subscriptions: [soloWatch(account)],
      shows: soloShow({ account, parts: spans(50_000) }),
    });
    expect(totals).toMatchObject({ cards: 1 });
  });

  test("a stream that was live when its watch was added does not ping, though the clock is behind", async () => {
    const account = moss("bilibili");
    const totals = await totalsOf({
      skewMs: -150_000,
      subscriptions: [soloWatch(account, { addAt: 200_000 })],
      shows: soloShow({ account, parts: spans(100_000) }),
    });
    expect(totals).toMatchObject({ cards: 1 });
  });

  test("a clock that is ahead does not join two broadcasts across downtime", async () => {
    const account = moss("bilibili");
    const totals = await totalsOf({
      skewMs: 400_000,
      subscriptions: [soloWatch(account)],
      shows: [
        { name: "moss0", legs: [{ account, parts: spans(50_000, 210_000) }], changes: [] },
        { name: "moss1", legs: [{ account, parts: spans(930_000) }], changes: [] },
      ],
      mishaps: [{ at: 190_000, type: "crash", point: "sigterm", skip: 0, forMs: 1_000_000 }],
    });
    expect(totals).toMatchObject({ cards: 2 });
  });

  test("a category that the push left out, and that is learnt late, earns no late ping", async () => {
    const account = moss("kick");
    const totals = await totalsOf({
      network: { ...NETWORK, push: true },
      subscriptions: [soloWatch(account, { options: { categoryFilter: ["-Music"] } })],
      shows: soloShow({ account, parts: spans(100_000) }),
      mishaps: [
        { at: 101_000, type: "platform-fault", platform: "kick", fault: "server-error", forMs: 2_400_000 },
      ],
    });
    expect(totals).toMatchObject({ cards: 1 });
  });

  test("the card and the board follow the shape that is still on air", async () => {
    const account = moss("youtube");
    const shapes = spans(100_000, 400_000, 120_000) as [Span, Span];
    const totals = await totalsOf({
      server: { hasBoard: true, managesThreads: false },
      subscriptions: [soloWatch(account)],
      shows: soloShow({ account, parts: spans(100_000), shapes }, [430_000]),
    });
    expect(totals).toMatchObject({ cards: 1 });
  });

  test("a card outlasts the first shape, though its watch was removed before the second began", async () => {
    const account = moss("youtube");
    const shapes = spans(100_000, 400_000, 215_000) as [Span, Span];
    const totals = await totalsOf({
      subscriptions: [soloWatch(account, { removeAt: 210_000 })],
      shows: soloShow({ account, parts: spans(100_000), shapes }),
    });
    expect(totals).toMatchObject({ cards: 1 });
  });

  test("a live role whose giving arrives after its taking back is taken back again", async () => {
    const account = moss("bilibili");
    const totals = await totalsOf({
      subscriptions: [soloWatch(account, { hasLiveRole: true, addAt: 200_000, removeAt: 213_000 })],
      shows: soloShow({ account, parts: spans(100_000) }),
      mishaps: [{ at: 199_000, type: "request-fault", fault: "arrive-late", writesOnly: true, times: 2 }],
    });
    expect(totals).toMatchObject({ histories: 1, troubles: 4 });
  });

  test("a card that the bot published still has an edit left when it may embed again", async () => {
    const account = moss("bilibili");
    const destination = room("announcement");
    const totals = await totalsOf({
      subscriptions: [soloWatch(account, { destination, options: { onEnd: "follow-up", publish: true } })],
      shows: soloShow({ account, parts: spans(100_000, 380_000) }),
      mishaps: [{ at: 640_000, type: "deny", destination, permission: "SendMessages", forMs: 460_000 }],
    });
    expect(totals).toMatchObject({ cards: 1 });
  });

  test("a full disk does not make the search for an unanswered post repeat a forbidden request", async () => {
    const account = moss("bilibili");
    const destination = room("text");
    const totals = await totalsOf({
      subscriptions: [soloWatch(account, { destination })],
      shows: soloShow({ account, parts: spans(100_000) }),
      mishaps: [
        { at: 90_000, type: "request-fault", fault: "500", writesOnly: true, times: 100 },
        { at: 200_000, type: "deny", destination, permission: "ViewChannel", forMs: 1_500_000 },
        { at: 200_000, type: "full-disk", skip: 0, forMs: 1_500_000 },
      ],
    });
    expect(totals).toMatchObject({ histories: 1 });
  });

  test("a channel keeps its turn when another is unwatched", async () => {
    const destination = room("text");
    const totals = await totalsOf({
      subscriptions: [
        soloWatch(moss("twitcasting"), { destination }),
        soloWatch(fern("twitcasting"), { destination, removeAt: 130_000 }),
      ],
    });
    expect(totals).toMatchObject({ histories: 1 });
  });

  test("a change from one wanted title to another earns no late ping", async () => {
    const account = moss("bilibili");
    const watch = soloWatch(account, { options: { titleFilter: ["take"] } });
    const { destination } = watch;
    const totals = await totalsOf({
      subscriptions: [watch],
      shows: soloShow({ account, parts: spans(100_000) }, [2_000_000]),
      mishaps: [{ at: 90_000, type: "deny", destination, permission: "SendMessages", forMs: 2_400_000 }],
    });
    expect(totals).toMatchObject({ cards: 1 });
  });

  test.each([
    { skewMs: -315_000, secondAt: 125_000 },
    { skewMs: -50_000, secondAt: 215_000 },
  ])("two shapes share a card across downtime, with the clock off by $skewMs ms", async (timing) => {
    const account = moss("youtube");
    const shapes = spans(100_000, 900_000, timing.secondAt) as [Span, Span];
    const totals = await totalsOf({
      skewMs: timing.skewMs,
      pollSeconds: 5,
      subscriptions: [soloWatch(account)],
      shows: soloShow({ account, parts: spans(100_000), shapes }),
      mishaps: [{ at: 120_000, type: "crash", point: "now", skip: 0, forMs: 400_000 }],
    });
    expect(totals).toMatchObject({ cards: 1, crashes: 1 });
  });

  test("a simulcast's unanswered post keeps its nonce while a restart confirms its streams", async () => {
    const [first, second, destination] = [moss("bilibili"), fern("showroom"), room("text")];
    const legs = [
      { account: first, parts: spans(100_000) },
      {
        account: second,
        parts: spans(95_000),
        kinds: [
          { at: 0, kind: "members-only" },
          { at: 150_000, kind: "live" },
        ],
      },
    ] satisfies Leg[];
    const totals = await totalsOf({
      pollSeconds: 10,
      subscriptions: [{ destination, accounts: [first, second], options: {}, addAt: 0 }],
      shows: [{ name: "moss0", legs, changes: [] }],
      mishaps: [
        { at: 90_000, type: "request-fault", fault: "hang-reply", writesOnly: true, times: 1 },
        { at: 110_000, type: "crash", point: "now", skip: 0, forMs: 70_000 },
        { at: 140_000, type: "delete-card", destination },
      ],
    });
    expect(totals).toMatchObject({ cards: 1, crashes: 1 });
  });

  test("a stream that began during downtime is a new one, though the bot's clock is behind", async () => {
    const account = moss("kick");
    const totals = await totalsOf({
      skewMs: -240_000,
      subscriptions: [soloWatch(account)],
      shows: [
        { name: "moss0", legs: [{ account, parts: spans(40_000, 200_000) }], changes: [] },
        { name: "moss1", legs: [{ account, parts: spans(1_150_000) }], changes: [] },
      ],
      mishaps: [{ at: 150_000, type: "crash", point: "now", skip: 0, forMs: 1_050_000 }],
    });
    expect(totals).toMatchObject({ cards: 2 });
  });

  test("a clock that is behind does not split a stream that restarted on YouTube before downtime", async () => {
    const account = moss("youtube");
    const totals = await totalsOf({
      skewMs: -390_000,
      subscriptions: [soloWatch(account)],
      shows: soloShow({ account, parts: spans(100_000, 400_000, 490_000) }),
      mishaps: [{ at: 485_000, type: "crash", point: "now", skip: 0, forMs: 900_000 }],
    });
    expect(totals).toMatchObject({ cards: 1 });
  });

  test.each(["500", "hang"] as const)(
    "a forum post is deleted at the end, though deleting its notice first meets a %s",
    async (fault) => {
      const account = moss("bilibili");
      const options: Subscription["options"] = { onEnd: "delete", kinds: ["live", "title-change"] };
      const totals = await totalsOf({
        server: { hasBoard: false, managesThreads: true },
        subscriptions: [soloWatch(account, { destination: room("forum"), options })],
        shows: soloShow({ account, parts: spans(100_000, 380_000) }, [200_000]),
        mishaps: [
          { at: 600_000, type: "request-fault", fault, writesOnly: true, times: 1 },
          // This only keeps the history running until the post's end is due.
          { at: 1_500_000, type: "rename", account },
        ],
      });
      expect(totals).toMatchObject({ cards: 1, troubles: 1 });
    },
  );

  test("a moderator's rename of a thread that the bot cannot view is not taken for the bot's", async () => {
    const destination = room("thread");
    const totals = await totalsOf({
      subscriptions: [soloWatch(moss("bilibili"), { destination })],
      mishaps: [
        { at: 100_000, type: "deny", destination, permission: "ViewChannel", forMs: 100_000 },
        { at: 150_000, type: "name-channel", destination },
      ],
    });
    expect(totals).toMatchObject({ histories: 1 });
  });

  test.each(["niconico", "chzzk", "twitch", "kick"] as const)(
    "a %s stream that only a pasted link has shown ends, though the bot is down for its end",
    async (platform) => {
      const account = moss(platform);
      const totals = await totalsOf({
        subscriptions: [soloWatch(account)],
        shows: soloShow({ account, parts: spans(125_000, 490_000) }),
        mishaps: [
          { at: 170_000, type: "paste", account },
          { at: 175_000, type: "crash", point: "now", skip: 0, forMs: 1_800_000 },
        ],
      });
      expect(totals).toMatchObject({ cards: 1, crashes: 1 });
    },
  );

  test("a stream that the listing leaves out keeps its card through a restart after the last watch is gone", async () => {
    const account = moss("twitch");
    const totals = await totalsOf({
      network: { ...NETWORK, push: true },
      subscriptions: [soloWatch(account, { removeAt: 150_000 })],
      shows: soloShow({ account, parts: spans(140_000, 2_400_000), omittedUntil: FOR_EVER }),
      mishaps: [{ at: 900_000, type: "crash", point: "now", skip: 0, forMs: 3000 }],
    });
    expect(totals).toMatchObject({ cards: 1, crashes: 1 });
  });

  test("the pin moves to the new card of a stream that passes for a new broadcast", async () => {
    const account = moss("picarto");
    const totals = await totalsOf({
      subscriptions: [soloWatch(account, { options: { pin: true } })],
      shows: soloShow({ account, parts: spans(70_000, 132_000, 255_000) }),
      mishaps: [{ at: 250_000, type: "platform-fault", platform: "picarto", fault: "hang", forMs: 556_000 }],
    });
    expect(totals).toMatchObject({ cards: 2 });
  });
});
