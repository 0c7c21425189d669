import { z } from "zod";
import type { Clock } from "../../../sdk/index.js";
import { MINUTE } from "../../../util/time.js";
import { AppTokens } from "../app-tokens.js";
import { Stage, type StagedVideo, type Streamer } from "../stage.js";
import type { PlatformStandIn, SocketPeer, StandInServices } from "../stand-in.js";
import { Directory } from "./directory.js";
import { EventSub } from "./eventsub.js";
import { Graphql } from "./graphql.js";
import { rootNode } from "./graphql-nodes.js";
import { Helix, type ListingFaults } from "./helix.js";
import { Player } from "./player.js";
import { HelixError, type Routes } from "./protocol.js";
import { Games, loginOf, recordingUrl } from "./resources.js";
import { Schedules } from "./schedules.js";

export class TwitchStandIn implements PlatformStandIn, ListingFaults {
  readonly hosts = [
    "api.twitch.tv",
    "id.twitch.tv",
    "gql.twitch.tv",
    "usher.ttvnw.net",
    "eventsub.wss.twitch.tv",
  ];
  readonly credentials = {
    TWITCH_CLIENT_ID: "sandbox-twitch-id",
    TWITCH_CLIENT_SECRET: "sandbox-twitch-secret",
  };
  readonly stage: Stage;
  readonly tokens: AppTokens;
  readonly eventSub: EventSub;
  readonly schedules: Schedules;
  readonly directory: Directory;
  readonly player: Player;
  readonly graphql: Graphql;
  readonly unlisted = new Set<string>();
  searchShowsUnlisted = true;
  listingLagMs = 0;
  lingerMs = 0;
  clipLagMs = 0;
  pointsPerMinute = 800;
  /** How many Helix calls were answered with an error. */
  rejected = 0;
  readonly #clock: Clock;
  readonly #routes: Routes;
  /** When the bucket, which refills steadily, will be full again. */
  #fullAt = 0;

  constructor({ clock }: StandInServices) {
    const games = new Games();
    this.#clock = clock;
    this.stage = new Stage(clock, {
      channel: (serial) => String(100_000_000 + serial),
      video: (serial) => String(310_000_000_000 + serial),
      clip: (serial) => `BraveMossyOtter-${serial.toString(36)}_Q`,
    });
    this.tokens = new AppTokens(
      clock,
      this.credentials.TWITCH_CLIENT_ID,
      this.credentials.TWITCH_CLIENT_SECRET,
    );
    this.eventSub = new EventSub(this.stage, clock, games);
    this.schedules = new Schedules(this.stage, clock, games);
    this.directory = new Directory(games);
    this.player = new Player(this.stage);
    this.graphql = new Graphql(rootNode(this.stage, clock, this));
    this.#routes = {
      ...new Helix(this.stage, clock, games, this).routes,
      ...this.eventSub.routes,
      ...this.schedules.routes,
      ...this.directory.routes,
    };
  }

  async handle(request: Request): Promise<Response> {
    const url = new URL(request.url);
    if (url.hostname === "usher.ttvnw.net") return this.player.playlist(url);
    if (url.hostname === "gql.twitch.tv") return this.graphql.query(request).catch(toErrorResponse);
    if (url.hostname === "id.twitch.tv") return this.#identity(request, url);
    const response = await this.#helix(request, url).catch(toErrorResponse);
    if (!response.ok) this.rejected++;
    // A call that is not known to be the app's has no bucket to report.
    if (response.status === 401) return response;
    return this.#withLimits(response, this.#pointsLeft(), this.#fullAt);
  }

  rateLimited(): Response {
    return this.#withLimits(new HelixError(429, "").toResponse(), 0, this.#clock.now() + 1000);
  }

  channelUrl(streamer: Streamer): string {
    return `https://www.twitch.tv/${loginOf(streamer)}`;
  }

  videoUrl(_streamer: Streamer, video: StagedVideo): string {
    return recordingUrl(video);
  }

  revokeTokens(): void {
    this.tokens.revokeAll();
  }

  connect(url: URL, peer: SocketPeer): () => void {
    return this.eventSub.sockets.accept(url, peer);
  }

  async #identity(request: Request, url: URL): Promise<Response> {
    if (request.method === "POST" && url.pathname === "/oauth2/token") {
      // Twitch takes the fields from the query as well as from a form.
      const reply = this.tokens.grant(new URLSearchParams(`${url.search}&${await request.text()}`));
      return reply ?? new HelixError(400, "invalid client").toResponse();
    }
    if (url.pathname !== "/oauth2/validate") return new HelixError(404, "").toResponse();
    const seconds = this.tokens.secondsLeft(request, "OAuth");
    return seconds > 0
      ? Response.json({ client_id: this.tokens.clientId, scopes: [], expires_in: seconds })
      : new HelixError(401, "invalid access token").toResponse();
  }

  async #helix(request: Request, { pathname, searchParams }: URL): Promise<Response> {
    if (this.tokens.secondsLeft(request) === 0) throw new HelixError(401, "Invalid OAuth token");
    if (request.headers.get("client-id") !== this.tokens.clientId)
      throw new HelixError(401, "Client ID and OAuth token do not match");
    if (this.#pointsLeft() < 1) throw new HelixError(429, "");
    this.#fullAt = Math.max(this.#fullAt, this.#clock.now()) + MINUTE / this.pointsPerMinute;

    const [, path = ""] = /^\/helix(\/.*)/.exec(pathname) ?? [];
    const route = this.#routes[`${request.method} ${path}`];
    if (!route) throw new HelixError(404, "");
    const { refuseWith } = this.eventSub;
    if (refuseWith && path.startsWith("/eventsub/")) throw new HelixError(refuseWith, "EventSub is refused");
    return route(searchParams, request.body && (await request.json()));
  }

  #pointsLeft(): number {
    const spent = (Math.max(0, this.#fullAt - this.#clock.now()) * this.pointsPerMinute) / MINUTE;
    return Math.max(0, Math.floor(this.pointsPerMinute - spent));
  }

  #withLimits(response: Response, remaining: number, resetsAt: number): Response {
    response.headers.set("Ratelimit-Limit", String(this.pointsPerMinute));
    response.headers.set("Ratelimit-Remaining", String(remaining));
    response.headers.set("Ratelimit-Reset", String(Math.ceil(resetsAt / 1000)));
    return response;
  }
}

function toErrorResponse(error: unknown): Response {
  if (error instanceof HelixError) return error.toResponse();
  if (error instanceof z.ZodError || error instanceof SyntaxError)
    return new HelixError(400, "The body is not valid").toResponse();
  throw error;
}
