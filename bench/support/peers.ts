import { ApiClient } from "@twurple/api";
import { AppTokenAuthProvider } from "@twurple/auth";
import { UnifiedClient } from "@unified-live/core";
import { createTwitchPlugin } from "@unified-live/twitch";
import { createYouTubePlugin } from "@unified-live/youtube";
import { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { systemClock } from "../../src/sdk/clock.js";
import { ROUND_TRIP_MS } from "./figures.js";

/** Gives `work` platforms of its own. They also stand in for the global `fetch`, since twurple takes no other. */
export async function withPlatforms<Result>(
  work: (platforms: PlatformSandbox) => Promise<Result>,
): Promise<Result> {
  const platforms = new PlatformSandbox(systemClock, ROUND_TRIP_MS);
  const { fetch } = globalThis;
  globalThis.fetch = platforms.fetch;
  try {
    return await work(platforms);
  } finally {
    globalThis.fetch = fetch;
  }
}

export function twitchKeys(platforms: PlatformSandbox): { clientId: string; clientSecret: string } {
  const { clientId, clientSecret } = platforms.platform("twitch").tokens;
  return { clientId, clientSecret };
}

export function unifiedLive(platforms: PlatformSandbox): UnifiedClient {
  const { fetch } = platforms;
  const apiKey = platforms.platform("youtube").credentials.YOUTUBE_API_KEY;
  return UnifiedClient.create({
    plugins: [
      createTwitchPlugin({ ...twitchKeys(platforms), fetch }),
      createYouTubePlugin({ apiKey, fetch }),
    ],
  });
}

/** Only for use inside `withPlatforms`. */
export function twurple(platforms: PlatformSandbox): ApiClient {
  const { clientId, clientSecret } = twitchKeys(platforms);
  return new ApiClient({ authProvider: new AppTokenAuthProvider(clientId, clientSecret) });
}
