import { playOnce } from "./demo/once.js";
import { serveLivePage, serveSimulatedPage } from "./demo/page.js";
import { realPlatforms, simulatedPlatforms, startSession } from "./demo/session.js";
import { loadEnvironment } from "./environment.js";
import { print } from "./output.js";
import { stopRequested } from "./signals.js";

interface DemoOptions {
  live?: boolean;
  once?: boolean;
  port?: number;
}

export async function demoCommand({ live, once, port }: DemoOptions): Promise<void> {
  if (live && once)
    throw new Error("--once makes a simulated streamer go live, so it cannot be used with --live.");
  const stopping = stopRequested();
  const simulated = live ? undefined : simulatedPlatforms();
  const session = await startSession(simulated ?? realPlatforms(loadEnvironment()));
  try {
    if (simulated && once) return await playOnce(session, simulated.cast);
    const page = await (simulated
      ? serveSimulatedPage(session, simulated.cast, { port })
      : serveLivePage(session, { port }));
    print(`Open ${page.origin} in a browser. Press Ctrl+C to stop.`);
    const failure = await Promise.race([stopping, session.failure]);
    await page.close();
    if (failure) throw failure;
  } finally {
    await session.stop();
  }
}
