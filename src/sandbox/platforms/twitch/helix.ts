import type { Clock } from "../../../sdk/index.js";
import type { Stage, StagedClip, StagedVideo, Streamer } from "../stage.js";
import { HelixError, listOf, pageOf, type Routes } from "./protocol.js";
import {
  channelResource,
  clipResource,
  findRecording,
  type Games,
  isWatchable,
  latestStream,
  loginOf,
  searchResource,
  streamResource,
  userResource,
  videoResource,
} from "./resources.js";

export interface ListingFaults {
  /** How long after its start a stream appears in `/streams`. */
  listingLagMs: number;
  /** How long after its end it stays there. */
  lingerMs: number;
  /** How long after it is made a clip appears in its channel's list. */
  clipLagMs: number;
  /** The ids of channels whose streams never appear there, as has happened to some without a category. */
  readonly unlisted: Set<string>;
  /** Whether a search calls those channels live. Either may be real. */
  searchShowsUnlisted: boolean;
}

const LOGIN = /^\w{1,25}$/;
const ID = /^\d+$/;
/** A period of clips is reported to be rounded to this. */
const CLIP_PERIOD_STEP_MS = 600_000;

/** The read-only part of Helix. */
export class Helix {
  readonly routes: Routes = {
    "GET /users": (query) => Response.json(this.#users(query)),
    "GET /streams": (query) => Response.json(this.#streams(query)),
    "GET /channels": (query) => Response.json(this.#channels(query)),
    "GET /videos": (query) => Response.json(this.#videos(query)),
    "GET /clips": (query) => Response.json(this.#clips(query)),
    "GET /games": (query) => Response.json(this.#games(query)),
    "GET /search/channels": (query) => Response.json(this.#search(query)),
  };

  constructor(
    private readonly stage: Stage,
    private readonly clock: Clock,
    private readonly games: Games,
    private readonly listing: ListingFaults,
  ) {}

  #users(query: URLSearchParams): object {
    const [ids, logins] = [listOf(query, "id"), listOf(query, "login")];
    const count = ids.length + logins.length;
    if (count === 0 || count > 100) throw new HelixError(400, "Give between 1 and 100 ids and logins");
    return { data: this.#select(ids, logins).map(userResource) };
  }

  #streams(query: URLSearchParams): object {
    const [ids, logins] = [listOf(query, "user_id"), listOf(query, "user_login")];
    const [gameIds, languages] = [listOf(query, "game_id"), listOf(query, "language")];
    const streamers = ids.length + logins.length > 0 ? this.#select(ids, logins) : this.stage.streamers;
    const listed = streamers
      .flatMap((streamer) => {
        const video = this.#listedStream(streamer);
        return video ? [{ streamer, video }] : [];
      })
      .filter(({ video }) => gameIds.length === 0 || gameIds.includes(this.games.idOf(video.category)))
      .filter(({ video }) => languages.length === 0 || languages.includes(video.language ?? "en"))
      .sort((a, b) => b.video.viewers - a.video.viewers);
    return pageOf(listed, query, ({ streamer, video }) => streamResource(streamer, video, this.games));
  }

  #listedStream({ id, live, videos }: Streamer): StagedVideo | undefined {
    const now = this.clock.now();
    const { listingLagMs, lingerMs, unlisted } = this.listing;
    if (unlisted.has(id)) return undefined;
    if (live && (listingLagMs === 0 || now >= (live.startedAt ?? 0) + listingLagMs)) return live;
    return videos.find(({ endedAt }) => endedAt !== undefined && now < endedAt + lingerMs);
  }

  #channels(query: URLSearchParams): object {
    const ids = listOf(query, "broadcaster_id");
    if (ids.length === 0) throw new HelixError(400, 'Missing required parameter "broadcaster_id"');
    return { data: this.#select(ids).map((streamer) => channelResource(streamer, this.games)) };
  }

  #videos(query: URLSearchParams): object {
    const now = this.clock.now();
    const streamer = this.#owner(query, "user_id");
    if (query.has("id")) {
      const ids = listOf(query, "id");
      if (!ids.every((id) => ID.test(id))) throw new HelixError(400, "Invalid video id");
      const found = ids.map((id) => findRecording(this.stage, id)).filter((entry) => entry !== undefined);
      if (found.length === 0) throw new HelixError(404, "vods not found");
      return { data: found.map(([owner, video]) => videoResource(owner, video, now)), pagination: {} };
    }
    const type = query.get("type") ?? "all";
    if (!["all", "archive", "highlight", "upload"].includes(type)) throw new HelixError(400, "Invalid type");
    if (!streamer) return { data: [], pagination: {} };
    const videos = streamer.videos
      .filter(isWatchable)
      .filter(({ kind }) => type === "all" || type === (kind === "upload" ? "upload" : "archive"));
    return pageOf(videos, query, (video) => videoResource(streamer, video, now));
  }

  #clips(query: URLSearchParams): object {
    const owner = this.#owner(query, "broadcaster_id");
    const ids = listOf(query, "id");
    const timeOf = (name: string): number =>
      Math.floor(Date.parse(query.get(name) ?? "") / CLIP_PERIOD_STEP_MS) * CLIP_PERIOD_STEP_MS;
    const from = timeOf("started_at");
    // With a start and no end, Twitch looks at one week.
    const until = timeOf("ended_at") || from + 7 * 86_400_000;
    const isListed = ({ createdAt }: StagedClip): boolean =>
      createdAt + this.listing.clipLagMs <= this.clock.now() &&
      (Number.isNaN(from) || (createdAt >= from && createdAt <= until));
    const isWanted = (clip: StagedClip): boolean => (ids.length > 0 ? ids.includes(clip.id) : isListed(clip));
    const streamers = ids.length > 0 ? this.stage.streamers : owner ? [owner] : [];
    const clips = streamers.flatMap((streamer) =>
      streamer.clips.filter(isWanted).map((clip) => ({ streamer, clip })),
    );
    clips.sort((a, b) => b.clip.views - a.clip.views);
    return pageOf(clips, query, ({ streamer, clip }) => clipResource(streamer, clip, this.games));
  }

  #games(query: URLSearchParams): object {
    const [ids, names] = [listOf(query, "id"), listOf(query, "name")];
    if (ids.length + names.length === 0 || ids.includes(""))
      throw new HelixError(400, "Give an id or a name");
    return { data: this.games.all().filter(({ id, name }) => ids.includes(id) || names.includes(name)) };
  }

  #search(query: URLSearchParams): object {
    const prefix = query.get("query")?.toLowerCase();
    if (!prefix) throw new HelixError(400, 'Missing required parameter "query"');
    const { unlisted, searchShowsUnlisted } = this.listing;
    const asIndexed = (streamer: Streamer): Streamer =>
      unlisted.has(streamer.id) && !searchShowsUnlisted ? { ...streamer, live: undefined } : streamer;
    const hits = this.stage.streamers
      .map(asIndexed)
      .filter(
        (streamer) =>
          loginOf(streamer).startsWith(prefix) &&
          (query.get("live_only") === "true" ? streamer.live : latestStream(streamer)),
      );
    return pageOf(hits, query, (streamer) => searchResource(streamer, this.games));
  }

  /** For routes that take either ids or an owner, never both. */
  #owner(query: URLSearchParams, parameter: string): Streamer | undefined {
    if (query.has("id") === query.has(parameter)) throw new HelixError(400, `Give either id or ${parameter}`);
    return this.#select(listOf(query, parameter))[0];
  }

  /** One malformed value fails the whole call, and the error does not say which. */
  #select(ids: string[], logins: string[] = []): Streamer[] {
    if (!ids.every((id) => ID.test(id)) || !logins.every((login) => LOGIN.test(login))) {
      throw new HelixError(400, "Invalid login names, emails or IDs in request");
    }
    const found = [
      ...ids.map((id) => this.stage.byId(id)),
      ...logins.map((name) => this.stage.byHandle(name)),
    ];
    return [...new Set(found)].filter((streamer) => streamer !== undefined);
  }
}
