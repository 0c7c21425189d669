import type { PushHost, WebhookRequest } from "../../src/sdk/index.js";

/** A host for a plugin whose events all arrive by webhook. */
export function pushHost(callbackUrl: string | undefined): PushHost {
  const unexpected = () => {
    throw new Error("A webhook session has no use for this");
  };
  return { callbackUrl, openSocket: unexpected, emit: unexpected, reportGap: unexpected };
}

export async function toWebhookRequest(request: Request): Promise<WebhookRequest> {
  const { method, headers, url } = request;
  return {
    method,
    headers,
    query: new URL(url).searchParams,
    body: Buffer.from(await request.arrayBuffer()),
  };
}
