// `onair start`, or with that argument `onair setup`, but for its way to the platforms.
import { relayedNetwork } from "./relayed-network.js";

const command =
  process.argv[2] === "setup"
    ? (await import("../../src/cli/setup.js")).setupCommand
    : (await import("../../src/cli/start.js")).startCommand;

await command(relayedNetwork(process.env.PLATFORM_RELAY ?? "")).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
