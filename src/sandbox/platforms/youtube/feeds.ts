import type { Clock } from "../../../sdk/index.js";
import type { Stage } from "../stage.js";
import { atomFeed } from "./atom.js";
import { htmlError } from "./errors.js";
import { isPublic } from "./resources.js";

const ENTRIES = 15;

/** The Atom feeds of channels, and of their members-only playlists. */
export class Feeds {
  /** How long a feed stays as it was when last rendered. The real service keeps it for 900. */
  cacheSeconds = 0;
  /** The status that every feed answers with during an outage or a block. */
  outage: 403 | 404 | 429 | 500 | undefined;
  /** Whether a channel's own feed lists its members-only videos. */
  listsMembersOnly = false;
  /** Whether the members-only playlist's feed answers without a login. */
  servesMembersPlaylist = true;
  readonly #cached = new Map<string, { body: string; renderedAt: number }>();

  constructor(
    private readonly stage: Stage,
    private readonly clock: Clock,
  ) {}

  handle({ search, searchParams }: URL): Response {
    if (this.outage) return htmlError(this.outage);
    const now = this.clock.now();
    const cached = this.#cached.get(search);
    const isFresh = cached && now < cached.renderedAt + this.cacheSeconds * 1000;
    const body = isFresh ? cached.body : this.#render(searchParams);
    if (!body) return htmlError(404);
    if (!isFresh && this.cacheSeconds > 0) this.#cached.set(search, { body, renderedAt: now });
    return new Response(body, { headers: { "Content-Type": "text/xml", "Cache-Control": "max-age=900" } });
  }

  #render(query: URLSearchParams): string | undefined {
    const playlistId = query.get("playlist_id");
    if (playlistId) return this.#renderMembersPlaylist(playlistId);
    const streamer = this.stage.byId(query.get("channel_id") ?? "");
    if (!streamer) return undefined;
    const videos = this.listsMembersOnly ? streamer.videos : streamer.videos.filter(isPublic);
    return atomFeed(streamer, videos.slice(0, ENTRIES));
  }

  #renderMembersPlaylist(playlistId: string): string | undefined {
    if (!this.servesMembersPlaylist || !playlistId.startsWith("UUMO")) return undefined;
    const streamer = this.stage.byId(`UC${playlistId.slice(4)}`);
    const videos = streamer?.videos.filter((video) => !isPublic(video)) ?? [];
    return streamer && videos.length > 0 ? atomFeed(streamer, videos.slice(0, ENTRIES)) : undefined;
  }
}
