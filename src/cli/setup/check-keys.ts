import { createRedactor } from "../../app/logger.js";
import type { Environment } from "../../app/outside-plugins.js";
import { toSdkError } from "../../sdk/errors.js";
import { type PlatformPlugin, UnifiedClient } from "../../sdk/index.js";
import { parseArguments } from "../../sdk/plugin/arguments.js";
import type { Fetch } from "../../sdk/rest/types.js";
import { checkHosts } from "./check-hosts.js";
import type { Verdict } from "./questions.js";

const MAX_CHECK_MS = 15_000;

/** Looks up the plugin's sample link with the keys in `environment`, or tries the hosts listed there. */
export async function checkKeys(
  plugin: PlatformPlugin,
  environment: Environment,
  fetch?: Fetch,
): Promise<Verdict> {
  const { label } = plugin.appearance;
  const unknown = (reason: string): Verdict => ({
    outcome: "unknown",
    message: `The keys are not checked. ${reason}`,
  });
  const { options } = parseArguments(plugin.arguments, ({ variable }) => environment[variable]);
  // An unofficial route needs no keys, so its answer would prove nothing.
  const configured = plugin.configure({ options, fetch, unofficialRoutes: "on-request" }).unattended();
  const signal = AbortSignal.timeout(MAX_CHECK_MS);
  if (plugin.listedHosts) return checkHosts(configured, signal);
  if (!plugin.sampleUrl) return unknown(`The plugin for ${label} has no sample link to try them on.`);
  try {
    await UnifiedClient.create({ plugins: [configured] }).resolve(plugin.sampleUrl, { signal });
  } catch (thrown) {
    const { code, message } = toSdkError(plugin.name, thrown);
    const secrets = plugin.arguments.flatMap(({ sensitive, variable }) =>
      sensitive ? environment[variable] : [],
    );
    const detail = createRedactor(secrets)(message.replace(`${plugin.name}: `, ""));
    if (code.startsWith("AUTHENTICATION"))
      return { outcome: "refused", message: `${label} said no: ${detail}.` };
    if (signal.aborted) return unknown(`${label} did not answer in time.`);
    if (code.startsWith("NETWORK")) return unknown(`Could not reach ${label}: ${detail}.`);
    // Only a caller who was let in is told that a channel does not exist.
    if (code !== "NOT_FOUND") return unknown(`${label} gave no clear answer: ${detail}.`);
  }
  return { outcome: "accepted", message: `${label} accepted the keys.` };
}
