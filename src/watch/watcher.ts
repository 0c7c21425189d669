import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { z } from "zod";
import type {
  Broadcast,
  Clock,
  Logger,
  OpenSocket,
  PlatformPlugin,
  PushEvent,
  PushStatus,
} from "../sdk/index.js";
import type { Coordinator, JobPriority, Lease } from "../store/coordinator.js";
import type { Guilds } from "../store/guilds.js";
import type { ChannelAddress } from "../store/keys.js";
import type { Store } from "../store/store.js";
import { SECOND } from "../util/time.js";
import type { CollectionRules } from "./collections/options.js";
import { PlatformWatcher } from "./platform-watcher.js";
import { noticeOfLookup, noticeOfPush, noticeSchema } from "./push/notice.js";
import { type ChannelStatus, channelStatusSchema } from "./status.js";
import type { DeliveryKey, WatchIndex } from "./watch-index.js";
import { webhookUrl } from "./webhook-intake.js";

const ANSWER_TIMEOUT_MS = SECOND;

const questionSchema = z.object({ id: z.string(), channelId: z.string() });
const answerSchema = z.object({ id: z.string(), status: channelStatusSchema });

export interface WatcherOptions {
  plugins: readonly PlatformPlugin[];
  store: Store;
  guilds: Guilds;
  index: WatchIndex;
  coordinator: Coordinator;
  rules: CollectionRules;
  graceMs: number;
  /** Replaces each platform's own periods. */
  fixedIntervalMs?: number;
  publicUrl?: string;
  openSocket: OpenSocket;
  clock: Clock;
  logger: Logger;
}

interface WatcherEvents {
  /** A channel's stored record changed in a way that could show at these delivery keys. */
  changed: [keys: readonly DeliveryKey[], priority: JobPriority];
  call: [platform: string, succeeded: boolean];
  detected: [platform: string, delayMs: number];
}

/** Knows who is live. Any process can talk to it; each platform is watched by whichever one leads it. */
export class Watcher extends EventEmitter<WatcherEvents> {
  readonly #leading = new Map<string, PlatformWatcher>();
  readonly #questions = new Map<string, (status: ChannelStatus) => void>();

  constructor(private readonly options: WatcherOptions) {
    super();
  }

  start(): void {
    const { plugins, coordinator } = this.options;
    coordinator.subscribe("status-answer", (message) => {
      const { id, status } = answerSchema.parse(message);
      this.#questions.get(id)?.(status);
    });
    for (const plugin of plugins.filter(isWatchable)) {
      const { name } = plugin;
      coordinator.subscribe(`notice:${name}`, (message) =>
        this.#leading.get(name)?.handleNotice(noticeSchema.parse(message)),
      );
      coordinator.subscribe(`status-question:${name}`, (message) => {
        const { id, channelId } = questionSchema.parse(message);
        const status = this.#leading.get(name)?.status(channelId);
        if (status) coordinator.publish("status-answer", { id, status });
      });
      coordinator.lead(`watch:${name}`, (lease) => this.#lead(plugin, lease));
    }
  }

  /** Takes an event from a verified webhook. */
  handlePush(platform: string, event: PushEvent): void {
    this.options.coordinator.publish(`notice:${platform}`, noticeOfPush(event, this.options.clock.now()));
  }

  /** Takes a broadcast that a member's lookup has just fetched. */
  handleLookup(broadcast: Broadcast): void {
    const { platform, channel } = broadcast;
    if (this.options.index.deliveryKeys(platform, channel.id).length === 0) return;
    this.options.coordinator.publish(`notice:${platform}`, noticeOfLookup(broadcast));
  }

  /** Undefined when no process is watching that platform just now. */
  status({ platform, channelId }: ChannelAddress): Promise<ChannelStatus | undefined> {
    const { coordinator, clock } = this.options;
    const id = randomUUID();
    return new Promise((resolve) => {
      const settle = (status?: ChannelStatus): void => {
        cancelTimeout();
        this.#questions.delete(id);
        resolve(status);
      };
      const cancelTimeout = clock.after(ANSWER_TIMEOUT_MS, settle);
      this.#questions.set(id, settle);
      coordinator.publish(`status-question:${platform}`, { id, channelId });
    });
  }

  /** The platforms that this process leads, each with the state of its push if that is on. */
  leading(): { platform: string; push: PushStatus | undefined }[] {
    return [...this.#leading].map(([platform, { pushStatus }]) => ({ platform, push: pushStatus }));
  }

  async #lead(plugin: PlatformPlugin, lease: Lease): Promise<void> {
    const { store, index, publicUrl, fixedIntervalMs } = this.options;
    const { name } = plugin;
    const watcher = await PlatformWatcher.load(
      {
        ...this.options,
        plugin: plugin.unattended(),
        fixedIntervalMs,
        table: store.channels,
        callbackUrl: publicUrl && webhookUrl(publicUrl, name),
        onStored: (channelId, priority) =>
          this.emit("changed", index.deliveryKeys(name, channelId), priority),
        onCall: (succeeded) => this.emit("call", name, succeeded),
        onDetected: (delayMs) => this.emit("detected", name, delayMs),
      },
      lease,
    );
    this.#leading.set(name, watcher);
    await watcher.run().finally(() => this.#leading.get(name) === watcher && this.#leading.delete(name));
  }
}

function isWatchable(plugin: PlatformPlugin): boolean {
  return plugin.missingVariables.length === 0 && plugin.capabilities.supportsBroadcasts;
}
