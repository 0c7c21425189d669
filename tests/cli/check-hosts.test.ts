import { expect, it } from "vitest";
import { checkKeys } from "../../src/cli/setup/check-keys.js";
import { peertube } from "../../src/plugins/index.js";
import { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { systemClock } from "../../src/sdk/clock.js";

it.each([
  [
    "https://Tube.peertube.example/ films.peertube.example",
    "accepted",
    "Every host answers as PeerTube does.",
  ],
  [
    "tube.peertube.example, live1.owncast.example",
    "unknown",
    "live1.owncast.example does not answer as PeerTube does.",
  ],
  // This one answers 404.
  ["live2.owncast.example", "unknown", "live2.owncast.example does not answer as PeerTube does."],
  [
    "tube.example:9000, http://films.example",
    "unknown",
    "tube.example:9000 does not answer. Write http:// before it if it has no HTTPS. films.example does not answer.",
  ],
])("the set-up tries each host of %j", async (PEERTUBE_HOSTS, outcome, message) => {
  const platforms = new PlatformSandbox(systemClock);
  platforms.platform("owncast").stage.add("mossfox");
  expect(await checkKeys(peertube, { PEERTUBE_HOSTS }, platforms.fetch)).toEqual({ outcome, message });
});
