import { container, Events } from "@sapphire/framework";
import { GatewayDispatchEvents, type GatewayMessageUpdateDispatchData, type Message } from "discord.js";
import { listen } from "./listen.js";
import { Unfurler } from "./unfurler.js";

export async function loadUnfurlPieces(): Promise<void> {
  const { services, client } = container;
  if (!services.canReadMessages) return;
  const unfurler = new Unfurler(services, client.rest);
  await listen({ name: "unfurl", event: Events.MessageCreate }, (message: Message) =>
    unfurler.onMessage(message),
  );
  // The client reports updates only of cached messages, and it caches none.
  await listen(
    { name: "unfurl-late-preview", event: GatewayDispatchEvents.MessageUpdate, emitter: "ws" },
    (update: GatewayMessageUpdateDispatchData) => unfurler.onUpdate(update),
  );
}
