import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ApplicationCommandType } from "discord-api-types/v10";
import { packagedFile } from "../../util/packaged-file.js";
import type { Member } from "../discord/index.js";
import { parseJson } from "../discord/schemas/common.js";
import { type LoopbackServer, serve } from "../serve.js";
import { type StreamerControls, Visitor } from "./actions.js";
import type { Example, PageState } from "./client/protocol.js";
import { Viewer } from "./message-views.js";
import { drawPicture } from "./pictures.js";

export type { StreamerControls };

const PUBLIC = packagedFile("sandbox/page/public");
const MEDIA_TYPES: Record<string, string> = {
  html: "text/html",
  css: "text/css",
  js: "text/javascript",
  svg: "image/svg+xml",
};
const GATHER_CHANGES_MS = 25;

export interface DemoPageOptions {
  /** Whom the visitor plays. The page shows this member's server. */
  member: Member;
  streamers: readonly StreamerControls[];
  examples: readonly Example[];
  /** The platforms are real, and so are the pictures. */
  live: boolean;
  /** Gives a fresh link that signs the visitor in to the dashboard. */
  dashboardLink(): Promise<string>;
  /** Any free port by default. */
  port?: number;
  /** Where the bundle of `client/` is, if not where the build puts it. */
  scripts?: string;
}

/** Serves a chat page on loopback, through which a person uses the simulated Discord. */
export function serveDemoPage(options: DemoPageOptions): Promise<LoopbackServer> {
  const visitor = new Visitor(options.member, options.streamers);
  const headers = Object.entries(securityHeaders(options.live));
  const handler = async (request: Request): Promise<Response> => {
    const response = await route(request, visitor, options);
    for (const [name, value] of headers) response.headers.set(name, value);
    return response;
  };
  return serve(handler, { port: options.port });
}

async function route(request: Request, visitor: Visitor, options: DemoPageOptions): Promise<Response> {
  const { hostname, origin, pathname } = new URL(request.url);
  // Another site could reach loopback by pointing its own name at it, or by posting a form.
  const acts = request.method !== "GET";
  if (!["127.0.0.1", "localhost"].includes(hostname) || (acts && request.headers.get("origin") !== origin)) {
    return new Response("The demo answers only its own page.", { status: 403 });
  }
  if (acts && pathname === "/actions") {
    const outcome = await visitor.act(parseJson(await request.text()));
    // The platforms' stand-ins do not tell Discord's that a streamer changed.
    options.member.guild.world.emit("change");
    return Response.json(outcome);
  }
  if (pathname === "/dashboard")
    return new Response(null, { status: 303, headers: { location: await options.dashboardLink() } });
  if (pathname === "/state") return stateStream(options);
  const picture = drawPicture(pathname);
  if (picture) return new Response(picture, { headers: { "content-type": "image/svg+xml" } });
  return staticFile(pathname === "/" ? "/index.html" : pathname, options);
}

async function staticFile(pathname: string, { scripts = PUBLIC }: DemoPageOptions): Promise<Response> {
  const [, name, extension = ""] = /^\/([a-z-]+\.(html|css|js|svg))$/.exec(pathname) ?? [];
  const content =
    name && (await readFile(join(name.startsWith("main.") ? scripts : PUBLIC, name)).catch(() => undefined));
  if (!content) return new Response("Not found", { status: 404 });
  return new Response(content, { headers: { "content-type": `${MEDIA_TYPES[extension]}; charset=utf-8` } });
}

/** Server-sent events, each the whole state of the page. */
function stateStream(options: DemoPageOptions): Response {
  const { world } = options.member.guild;
  let stop = (): void => {};
  const start = (events: ReadableStreamDefaultController<Uint8Array>): void => {
    let sent = "";
    let cancelSend: (() => void) | undefined;
    const send = (): void => {
      cancelSend = undefined;
      const state = JSON.stringify(stateOf(options));
      if (state !== sent) events.enqueue(Buffer.from(`data: ${state}\n\n`));
      sent = state;
    };
    const sendSoon = (): void => {
      cancelSend ??= world.clock.after(GATHER_CHANGES_MS, send);
    };
    world.on("change", sendSoon);
    stop = () => {
      world.off("change", sendSoon);
      cancelSend?.();
    };
    send();
  };
  const body = new ReadableStream({ start, cancel: () => stop() });
  return new Response(body, { headers: { "content-type": "text/event-stream" } });
}

function stateOf({ member, live, examples, streamers }: DemoPageOptions): PageState {
  const { guild } = member;
  return {
    server: guild.name,
    notice: live
      ? "This chat is simulated, and nothing reaches Discord. The streaming platforms are real."
      : "Discord and the streaming platforms are simulated on this computer. The bot is the real one.",
    channels: new Viewer(member, live).channels(),
    messageCommands: guild.world.commands
      .filter(({ type }) => type === ApplicationCommandType.Message)
      .map(({ name }) => name),
    examples: [...examples],
    streamers: streamers.map((streamer) => streamer.view()),
  };
}

function securityHeaders(live: boolean): Record<string, string> {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "connect-src 'self'",
    `img-src 'self'${live ? " https:" : ""}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ];
  return {
    "content-security-policy": policy.join("; "),
    "x-content-type-options": "nosniff",
    "x-dns-prefetch-control": "off",
    "referrer-policy": "same-origin",
    "cache-control": "no-store",
  };
}
