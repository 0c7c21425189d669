import { keepSubscribed, type PushHost, type PushSession } from "../../../sdk/index.js";
import type { TwitCastingContext } from "../arguments.js";
import { TwitCastingSubscriptions } from "./subscriptions.js";

export async function startPush(rest: TwitCastingContext, host: PushHost): Promise<PushSession | undefined> {
  if (!rest.options.webhookSignature || !host.callbackUrl) return undefined;
  return keepSubscribed(rest, new TwitCastingSubscriptions(host.callbackUrl));
}
