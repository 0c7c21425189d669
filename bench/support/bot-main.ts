// `onair start`, but for its way to the platforms, and for answering any message with its vitals.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { startCommand } from "../../src/cli/start.js";
import { relayedNetwork } from "../../tests/support/relay.js";
import type { Vitals } from "./bot.js";

const loopDelay = monitorEventLoopDelay({ resolution: 10 });
loopDelay.enable();

process.on("message", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const loopDelayP99Ms = loopDelay.percentile(99) / 1e6;
  const longestStallMs = loopDelay.max / 1e6;
  globalThis.gc?.();
  process.send?.({
    peakResidentBytes: maxRSS * 1024,
    heapBytes: process.memoryUsage().heapUsed,
    cpuMs: (userCPUTime + systemCPUTime) / 1000,
    loopDelayP99Ms,
    longestStallMs,
  } satisfies Vitals);
});
process.channel?.unref();

await startCommand(relayedNetwork(process.env.PLATFORM_RELAY ?? ""));
