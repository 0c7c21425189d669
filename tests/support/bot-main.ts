// `onair start`, but for its way to the platforms.
import { startCommand } from "../../src/cli/start.js";
import { relayedNetwork } from "./relay.js";

await startCommand(relayedNetwork(process.env.PLATFORM_RELAY ?? "")).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
