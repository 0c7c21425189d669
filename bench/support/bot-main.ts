// `onair start`, but for its way to the platforms, and for its vitals.
import { run } from "../../src/cli/program.js";
import { relayedNetwork } from "../../tests/support/relayed-network.js";
import { answerWithVitals } from "./vitals.js";

answerWithVitals();
await run(["start"], relayedNetwork(process.env.PLATFORM_RELAY ?? ""));
