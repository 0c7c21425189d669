import { monitorEventLoopDelay } from "node:perf_hooks";
import type { Vitals } from "./bot.js";

/** Has this process answer any message from its parent with its figures. */
export function answerWithVitals(): void {
  const loopDelay = monitorEventLoopDelay({ resolution: 10 });
  loopDelay.enable();
  process.on("message", () => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    const residentBytes = process.memoryUsage.rss();
    const loopDelayP99Ms = loopDelay.percentile(99) / 1e6;
    const longestStallMs = loopDelay.max / 1e6;
    globalThis.gc?.();
    process.send?.({
      residentBytes,
      peakResidentBytes: maxRSS * 1024,
      heapBytes: process.memoryUsage().heapUsed,
      cpuMs: (userCPUTime + systemCPUTime) / 1000,
      loopDelayP99Ms,
      longestStallMs,
    } satisfies Vitals);
  });
  process.channel?.unref();
}
