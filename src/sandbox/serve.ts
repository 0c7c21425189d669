import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { type WebSocket, WebSocketServer } from "ws";

/** Stand-ins are functions of this shape, so that a test can call one directly or serve it. */
export type Handler = (request: Request) => Response | Promise<Response>;

export interface LoopbackServer {
  /** Such as `http://127.0.0.1:49152`. */
  readonly origin: string;
  close(): Promise<void>;
}

export interface ServeOptions {
  /** Any free port by default. */
  port?: number;
  onSocket?: (socket: WebSocket, request: IncomingMessage) => void;
}

/** Serves `handler` on loopback. A handler that throws drops the connection, as a network fault would. */
export async function serve(
  handler: Handler,
  { port = 0, onSocket }: ServeOptions = {},
): Promise<LoopbackServer> {
  const server = createServer((incoming, outgoing) => {
    answer(handler, incoming, outgoing).catch(() => outgoing.destroy());
  });
  const sockets =
    onSocket && new WebSocketServer({ server }).on("connection", onSocket).on("error", () => {});
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close(): Promise<void> {
      for (const socket of sockets?.clients ?? []) socket.terminate();
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}

async function answer(handler: Handler, incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
  const callerGone = new AbortController();
  outgoing.on("close", () => outgoing.writableFinished || callerGone.abort());
  const body = await buffer(incoming);
  const response = await handler(
    new Request(`http://${incoming.headers.host}${incoming.url}`, {
      method: incoming.method,
      headers: Object.entries(incoming.headers).map(([name, value]) => [name, String(value)]),
      body: body.length > 0 ? body : undefined,
      signal: callerGone.signal,
    }),
  );
  outgoing.writeHead(response.status, [...response.headers].flat());
  if (response.body) await pipeline(Readable.fromWeb(response.body), outgoing);
  else outgoing.end();
}
