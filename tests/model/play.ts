import type { Fault } from "../../src/sandbox/discord/index.js";
import { sleep } from "../../src/sdk/index.js";
import { MINUTE, SECOND } from "../../src/util/time.js";
import { momentsOf } from "./facts.js";
import type { History, Mishap } from "./history.js";
import { clipNoticeMs, GRACE_MS, settleMs, UPLOAD_RECHECK_MS } from "./limits.js";
import { People } from "./people.js";
import { Random } from "./random.js";
import { stageProgramme } from "./staging.js";
import { messagesOf, type Trouble } from "./transcript.js";
import { Witness } from "./witness.js";
import { World } from "./world.js";

type Of<Type> = Extract<Mishap, { type: Type }>;

/** The longest back-off of a poller, and of a failed delivery. */
const RECOVERY_MS = 30 * SECOND;
const REQUEST_TIMEOUT_MS = 10 * SECOND;
/** How long a request may wander before it reaches Discord. */
const LATEST_ARRIVAL_MS = 50 * SECOND;

/** Runs the bot through a history, and on until all has had time to settle. `stage` adds what a history cannot hold. */
export async function play(history: History, stage?: (world: World) => void) {
  const trueRandom = Math.random;
  // Back-off has jitter, and a seed must replay exactly.
  Math.random = new Random(history.seed).next;
  const player = new Player(new World(history));
  try {
    stage?.(player.world);
    return await player.play();
  } finally {
    player.world.sim.crash();
    Math.random = trueRandom;
  }
}

class Player {
  readonly #writeHooks = new Set<() => void>();
  /** Work that moves the clock itself, and so cannot be done from one of its timers. */
  readonly #agenda: (() => Promise<unknown>)[] = [];
  readonly #people: People;
  #wake = () => {};
  #isDown = false;

  constructor(readonly world: World) {
    this.#people = new People(world, new Witness(world));
    stageProgramme(world);
    world.sim.rows.beforeWrite = () => {
      for (const hook of [...this.#writeHooks]) hook();
    };
  }

  async play() {
    const { world } = this;
    const { sim, history, record } = world;
    await sim.start();
    if (history.server.hasBoard) await world.putUpBoard();
    for (const subscription of history.subscriptions) {
      const { addAt, removeAt = Number.POSITIVE_INFINITY } = subscription;
      world.at(addAt, () => world.subscribe(subscription).catch(() => {}));
      world.at(subscription.redesignAt ?? Number.POSITIVE_INFINITY, () =>
        world.redesign(subscription).catch(() => {}),
      );
      world.at(removeAt, () => world.unsubscribe(subscription).catch(() => {}));
    }
    for (const mishap of history.mishaps) world.at(mishap.at, () => this.#cause(mishap));

    while (world.now < this.#settledAt()) {
      world.at(this.#settledAt() + 1, () => this.#wake());
      await sim.clock.run(new Promise<void>((resolve) => (this.#wake = resolve)));
      while (this.#agenda.length > 0) await this.#agenda.shift()?.();
    }
    return { ...record, endedAt: world.now, invalidRequests: sim.discord.traffic.invalid };
  }

  #settledAt() {
    const { history, record } = this.world;
    const times = [
      ...momentsOf(history),
      ...history.uploads
        .flatMap(({ removedAt, unlisted }) => removedAt ?? unlisted?.[0]?.from ?? [])
        .map((at) => at + UPLOAD_RECHECK_MS - GRACE_MS),
      ...history.subscriptions.flatMap(({ addAt, removeAt }) => removeAt ?? addAt),
      ...messagesOf(record).flatMap(({ holds }) => holds.map(({ to }) => to)),
      ...(history.clips ?? []).map(({ at }) => at + clipNoticeMs(history) - GRACE_MS),
      ...history.mishaps.map(({ at }) => at),
      ...record.troubles.map(({ to }) => to),
    ];
    return Math.ceil(Math.max(...times.filter(Number.isFinite))) + settleMs(history);
  }

  #cause(mishap: Mishap) {
    const { sim, guild } = this.world;
    switch (mishap.type) {
      case "crash":
        return this.#armCrash(mishap);
      case "platform-fault":
        return this.#failPlatform(mishap);
      case "dead-token":
        return sim.platforms.platform(mishap.platform).revokeTokens?.();
      case "request-fault":
        return this.#failRequests(mishap);
      case "guild-outage":
        guild.beginOutage();
        this.#note({ what: "guild outage", blocks: "all" }, mishap.forMs + RECOVERY_MS);
        return sim.clock.after(mishap.forMs, () => guild.endOutage());
      case "deny":
        return this.#deny(mishap);
      case "full-disk":
        return this.#atWrite(mishap.skip, () => this.#fillDisk(mishap.forMs));
      default:
        return this.#people.act(mishap);
    }
  }

  #armCrash({ point, skip, forMs }: Of<"crash">) {
    const { sim } = this.world;
    const crash = () => this.#halt(`crash ${point}`, forMs, () => sim.crash());
    const atRequest = (fault: Fault) => {
      let left = Math.min(skip, 1);
      sim.discord.inject({ on: () => left-- === 0, ...fault });
    };
    const actions = {
      now: crash,
      sigterm: () => this.#halt("sigterm", forMs, () => this.#later(() => sim.stop())),
      "before-write": () => this.#atWrite(skip, crash),
      "after-write": () => this.#atWrite(skip, () => queueMicrotask(crash)),
      "before-request": () => atRequest({ before: crash, outcome: "drop" }),
      "after-request": () => atRequest({ after: crash }),
      "request-in-flight": () => atRequest({ before: () => Promise.all([crash(), this.#wander()]) }),
    };
    actions[point]();
  }

  #halt(what: string, forMs: number, halt: () => void) {
    const { sim, record } = this.world;
    if (this.#isDown) return;
    this.#isDown = true;
    const trouble = this.#note({ what, blinds: "all", blocks: "all" }, forMs);
    halt();
    const restart = async () => {
      trouble.to = this.world.now;
      record.restarts.push(this.world.now);
      await sim.start();
      this.#isDown = false;
    };
    sim.clock.after(forMs, () => this.#later(restart));
  }

  #failPlatform({ platform, fault, forMs }: Of<"platform-fault">) {
    const { platforms, clock } = this.world.sim;
    platforms.fail(platform, fault);
    clock.after(forMs, () => platforms.fail(platform, undefined));
    const askedToWaitMs = fault === "rate-limit" ? MINUTE : 0;
    this.#note({ what: `${platform} ${fault}`, blinds: platform }, forMs + askedToWaitMs + RECOVERY_MS);
  }

  #failRequests({ fault, writesOnly, times }: Of<"request-fault">) {
    const outcomes = { "500": { status: 500 }, "429": { status: 429 }, "arrive-late": undefined };
    this.world.sim.discord.inject({
      on: ({ route }) => !writesOnly || !route.startsWith("GET"),
      times,
      outcome: fault === "500" || fault === "429" || fault === "arrive-late" ? outcomes[fault] : fault,
      before: ({ route }) => {
        this.#note({ what: `${fault} on ${route}`, blocks: "all" }, REQUEST_TIMEOUT_MS + RECOVERY_MS);
        return fault === "arrive-late" && this.#wander();
      },
    });
  }

  #wander() {
    const ms = REQUEST_TIMEOUT_MS + Math.random() * (LATEST_ARRIVAL_MS - REQUEST_TIMEOUT_MS);
    this.#note({ what: "a request is on its way", blocks: "all" }, ms);
    return sleep(this.world.sim.clock, ms);
  }

  #deny({ destination, permission, forMs }: Of<"deny">) {
    const { sim, guild, record } = this.world;
    const channel = this.world.channel(destination);
    const holder = channel.parent ?? channel;
    const inThreads = permission === "SendMessages" ? (["SendMessagesInThreads"] as const) : [];
    holder.setOverwrite(guild.bot, { deny: [permission, ...inThreads] });
    const trouble = this.#note(
      { what: `no ${permission} in ${destination.name}`, blocks: destination },
      forMs,
    );
    sim.clock.after(forMs, async () => {
      holder.setOverwrite(guild.bot, {});
      try {
        // What the gateway's listener does on a channel update.
        await sim.engine.announcer.resume(guild.id, channel.id);
      } catch {
        const since = record.troubles.find(({ blocks }) => blocks === destination)?.from ?? 0;
        const slowRetryMs = Math.min(30 * MINUTE, Math.max(2 * MINUTE, this.world.now - since));
        trouble.to = this.world.now + slowRetryMs;
      }
    });
  }

  #fillDisk(forMs: number): never {
    const fail = () => {
      throw new Error("SQLITE_FULL: database or disk is full");
    };
    this.#note({ what: "full disk", blinds: "all", blocks: "all" }, forMs + RECOVERY_MS);
    this.#writeHooks.add(fail);
    this.world.sim.clock.after(forMs, () => this.#writeHooks.delete(fail));
    return fail();
  }

  #atWrite(skip: number, action: () => void) {
    let left = skip;
    const hook = () => {
      if (left-- > 0) return;
      this.#writeHooks.delete(hook);
      action();
    };
    this.#writeHooks.add(hook);
  }

  #later(work: () => Promise<unknown>) {
    this.#agenda.push(work);
    this.#wake();
  }

  #note(effect: Omit<Trouble, "from" | "to">, forMs: number) {
    const trouble = { ...effect, from: this.world.now, to: this.world.now + forMs };
    this.world.record.troubles.push(trouble);
    return trouble;
  }
}
