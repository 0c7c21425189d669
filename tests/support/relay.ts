import type { PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { serve } from "../../src/sandbox/serve.js";

const targetOf = (url: string) => new URL(url, "http://relay").searchParams.get("to") ?? "";

/** Serves the platforms' stand-ins on loopback, for a bot in another process. */
export const serveRelay = (platforms: PlatformSandbox) =>
  serve(
    async (request) => {
      const { method, headers, signal } = request;
      const body = request.body && (await request.arrayBuffer());
      return platforms.fetch(targetOf(request.url), { method, headers, body, signal });
    },
    {
      onSocket(socket, request) {
        const upstream = platforms.openSocket(targetOf(request.url ?? ""), {
          onMessage: (text) => socket.send(text),
          onClose: (code) => (code === 1006 ? socket.terminate() : socket.close(code)),
        });
        socket.on("close", () => upstream.close()).on("error", () => {});
      },
    },
  );
