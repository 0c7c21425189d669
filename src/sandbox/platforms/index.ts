import { type Clock, type OpenSocket, sleep } from "../../sdk/index.js";
import type { Handler } from "../serve.js";
import { BilibiliStandIn } from "./bilibili/index.js";
import { ChzzkStandIn } from "./chzzk/index.js";
import { type Fault, faultyReply } from "./faults.js";
import { KickStandIn } from "./kick/index.js";
import { NiconicoStandIn } from "./niconico/index.js";
import { OwncastStandIn } from "./owncast.js";
import { PeerTubeStandIn } from "./peertube/index.js";
import { PicartoStandIn } from "./picarto/index.js";
import { ShowroomStandIn } from "./showroom/index.js";
import { SoopStandIn } from "./soop/index.js";
import type { PlatformStandIn, StandInServices } from "./stand-in.js";
import { TwitCastingStandIn } from "./twitcasting/index.js";
import { TwitchStandIn } from "./twitch/index.js";
import { YouTubeStandIn } from "./youtube/index.js";

const STAND_INS = {
  twitch: TwitchStandIn,
  youtube: YouTubeStandIn,
  kick: KickStandIn,
  twitcasting: TwitCastingStandIn,
  bilibili: BilibiliStandIn,
  niconico: NiconicoStandIn,
  picarto: PicartoStandIn,
  showroom: ShowroomStandIn,
  chzzk: ChzzkStandIn,
  soop: SoopStandIn,
  owncast: OwncastStandIn,
  peertube: PeerTubeStandIn,
};

export type PlatformName = keyof typeof STAND_INS;
type StandIn<Name extends PlatformName> = InstanceType<(typeof STAND_INS)[Name]>;

export const PLATFORM_NAMES = Object.keys(STAND_INS) as PlatformName[];

const REQUESTS_KEPT = 2000;

/** The internet as the plugins see it: every platform's stand-in behind one `fetch`, with no socket opened. */
export class PlatformSandbox {
  /** Where the stand-ins' webhooks go. */
  webhookTarget: Handler | undefined;
  /** The latest requests, oldest first. */
  readonly requests: { platform: PlatformName; method: string; url: URL }[] = [];
  readonly #standIns = new Map<PlatformName, PlatformStandIn>();
  readonly #faults = new Map<PlatformName, Fault>();
  readonly #hostFaults = new Map<string, Fault>();
  readonly #calls = new Map<PlatformName, number>();
  readonly #hosts = new Map<string, PlatformName>();

  constructor(
    private readonly clock: Clock,
    private readonly roundTripMs = 0,
  ) {}

  /** The credentials of every platform, as environment variables. */
  get environment(): Record<string, string> {
    return Object.assign({}, ...PLATFORM_NAMES.map((name) => this.platform(name).credentials));
  }

  platform<Name extends PlatformName>(name: Name): StandIn<Name> & PlatformStandIn {
    const deliver: StandInServices["deliver"] = (request) => this.#deliver(request).catch(() => undefined);
    const standIn = this.#standIns.get(name) ?? new STAND_INS[name]({ clock: this.clock, deliver });
    this.#standIns.set(name, standIn);
    return standIn as StandIn<Name> & PlatformStandIn;
  }

  /** How many requests the platform has had. */
  calls(name: PlatformName): number {
    return this.#calls.get(name) ?? 0;
  }

  /** Makes every request to the platform fail in this way, until it is called without a fault. */
  fail(name: PlatformName, fault: Fault | undefined): void {
    if (fault) this.#faults.set(name, fault);
    else this.#faults.delete(name);
  }

  /** The same for one host of a platform that has many. */
  failHost(host: string, fault: Fault | undefined): void {
    if (fault) this.#hostFaults.set(host, fault);
    else this.#hostFaults.delete(host);
  }

  readonly fetch: typeof globalThis.fetch = async (input, init) => {
    const request = new Request(input, init);
    const url = new URL(request.url);
    const name = this.#platformAt(url);
    this.#calls.set(name, this.calls(name) + 1);
    if (this.requests.push({ platform: name, method: request.method, url }) > REQUESTS_KEPT)
      this.requests.shift();

    await this.#halfTrip();
    const [standIn, fault] = [this.platform(name), this.#faults.get(name) ?? this.#hostFaults.get(url.host)];
    const reply = await (fault ? faultyReply(fault, standIn, request) : standIn.handle(request));
    // A redirect's own headers cannot be changed.
    const response = new Response(reply.body, reply);
    response.headers.set("Date", new Date(this.clock.now()).toUTCString());
    await this.#halfTrip();
    return response;
  };

  readonly openSocket: OpenSocket = (address, { onMessage, onClose }) => {
    const url = new URL(address);
    const name = this.#platformAt(url);
    let isOpen = true;
    let leave: (() => void) | undefined;
    const later = (action: () => void): void => void this.#halfTrip().then(action);
    const close = (code: number): void => {
      if (!isOpen) return;
      isOpen = false;
      leave?.();
      onClose(code);
    };
    later(() => {
      const standIn: PlatformStandIn = this.platform(name);
      if (!isOpen || !standIn.connect || this.#faults.has(name)) return close(1006);
      leave = standIn.connect(url, {
        send: (text) => later(() => isOpen && onMessage(text)),
        close: (code) => later(() => close(code)),
      });
    });
    return { close: () => queueMicrotask(() => close(1000)) };
  };

  #platformAt({ hostname }: URL): PlatformName {
    const name =
      this.#hosts.get(hostname) ??
      PLATFORM_NAMES.find((candidate) => this.platform(candidate).hosts.includes(hostname));
    if (!name) throw new TypeError(`No stand-in answers for ${hostname}`);
    this.#hosts.set(hostname, name);
    return name;
  }

  async #deliver(request: Request): Promise<Response | undefined> {
    await this.#halfTrip();
    return this.webhookTarget?.(request);
  }

  async #halfTrip(): Promise<void> {
    if (this.roundTripMs > 0) await sleep(this.clock, this.roundTripMs / 2);
  }
}
