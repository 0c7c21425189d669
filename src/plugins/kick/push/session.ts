import { keepSubscribed, type PushHost, type PushSession } from "../../../sdk/index.js";
import type { KickContext } from "../arguments.js";
import { KickSubscriptions } from "./subscriptions.js";

/** Of the rate limit. The rest is for polls and lookups. */
const SUBSCRIPTION_SHARE = 0.25;

export async function startPush(rest: KickContext, host: PushHost): Promise<PushSession | undefined> {
  const { push, requestsPerMinute } = rest.options;
  const { callbackUrl } = host;
  if (!push || !callbackUrl) return undefined;
  // The API can neither set nor read that setting.
  rest.logger.info(
    { callbackUrl },
    "Kick's webhooks arrive only if this is the webhook URL in the app's settings",
  );
  return keepSubscribed(rest, new KickSubscriptions(Math.floor(requestsPerMinute * SUBSCRIPTION_SHARE)));
}
