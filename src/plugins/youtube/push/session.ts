import { keepSubscribed, type PushHost, type PushSession } from "../../../sdk/index.js";
import type { YouTubeContext } from "../arguments.js";
import { callbackToken, Records } from "./records.js";
import { YouTubeSubscriptions } from "./subscriptions.js";

export async function startPush(rest: YouTubeContext, host: PushHost): Promise<PushSession | undefined> {
  if (!rest.options.push || !host.callbackUrl) return undefined;
  const records = new Records(rest);
  const secret = (await records.secret()) ?? (await records.createSecret());
  const callback = new URL(host.callbackUrl);
  callback.searchParams.set("token", callbackToken(secret));
  return keepSubscribed(rest, new YouTubeSubscriptions(rest.clock, records, secret, callback.href));
}
