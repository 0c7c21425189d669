import { WebSocket } from "ws";
import type { OpenSocket } from "../../src/sdk/index.js";

const viaRelay = (origin: string, url: string) => `${origin}/?to=${encodeURIComponent(url)}`;

/** A network that leads nowhere but to `serveRelay`. */
export function relayedNetwork(origin: string) {
  const fetch: typeof globalThis.fetch = (input, init) =>
    globalThis.fetch(viaRelay(origin, String(input)), init);
  const openSocket: OpenSocket = (url, { onMessage, onClose }) => {
    const socket = new WebSocket(viaRelay(origin, url));
    socket
      .on("message", (data) => onMessage(String(data)))
      .on("close", onClose)
      .on("error", () => {});
    return { close: () => socket.terminate() };
  };
  return { fetch, openSocket };
}
