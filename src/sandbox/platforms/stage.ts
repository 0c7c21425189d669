import { EventEmitter } from "node:events";
import type { Clock } from "../../sdk/index.js";

/** A stream at any point of its life, or a plain upload, which has neither a schedule nor a start. */
export interface StagedVideo {
  id: string;
  title: string;
  /** Empty when the streamer chose none. */
  category: string;
  kind: "live" | "premiere" | "members-only" | "rerun" | "upload";
  /** Left out of every list, but there for whoever has its id. */
  unlisted?: boolean;
  short?: boolean;
  /** English unless set. */
  language?: string;
  viewers: number;
  publishedAt: number;
  scheduledAt?: number;
  startedAt?: number;
  endedAt?: number;
}

export interface StagedClip {
  id: string;
  title: string;
  createdAt: number;
  views: number;
}

export interface Streamer {
  /** Permanent. */
  readonly id: string;
  /** What links carry. It can change. */
  handle: string;
  name: string;
  mature: boolean;
  live: StagedVideo | undefined;
  /** Newest first, the live one included. */
  readonly videos: StagedVideo[];
  readonly clips: StagedClip[];
}

/** Makes ids of the platform's own shape from a serial number. */
export interface IdShapes {
  channel(serial: number): string;
  video(serial: number): string;
  clip?(serial: number): string;
}

type VideoDetails = Partial<Omit<StagedVideo, "publishedAt" | "endedAt">>;
type StageEvents = Record<"started" | "changed" | "ended" | "published", [Streamer, StagedVideo]>;

/** Older videos that are over are forgotten, so that a simulated month takes flat memory. */
const VIDEOS_KEPT = 60;

export function isRunning({ startedAt, endedAt }: StagedVideo): boolean {
  return startedAt !== undefined && endedAt === undefined;
}

/** What is true on one platform. A stand-in tells it in the platform's words; tests and the demo change it. */
export class Stage extends EventEmitter<StageEvents> {
  readonly #byId = new Map<string, Streamer>();
  readonly #byHandle = new Map<string, Streamer>();
  readonly #videos = new Map<string, [Streamer, StagedVideo]>();
  #serial = 0;

  constructor(
    private readonly clock: Clock,
    private readonly ids: IdShapes,
  ) {
    super();
  }

  get streamers(): Streamer[] {
    return [...this.#byId.values()];
  }

  byId(id: string): Streamer | undefined {
    return this.#byId.get(id);
  }

  byHandle(handle: string): Streamer | undefined {
    return this.#byHandle.get(handle.toLowerCase());
  }

  video(id: string): [Streamer, StagedVideo] | undefined {
    return this.#videos.get(id);
  }

  add(handle: string, details: Partial<Pick<Streamer, "id" | "name" | "mature">> = {}): Streamer {
    const id = details.id ?? this.ids.channel(++this.#serial);
    const streamer = {
      name: handle,
      mature: false,
      ...details,
      id,
      handle,
      live: undefined,
      videos: [],
      clips: [],
    };
    this.#byId.set(id, streamer);
    this.#byHandle.set(handle.toLowerCase(), streamer);
    return streamer;
  }

  rename(streamer: Streamer, handle: string, name: string = handle): void {
    this.#byHandle.delete(streamer.handle.toLowerCase());
    this.#byHandle.set(handle.toLowerCase(), Object.assign(streamer, { handle, name }));
  }

  /** The account is deleted or banned. */
  remove(streamer: Streamer): void {
    for (const video of [...streamer.videos]) this.removeVideo(streamer, video);
    this.#byId.delete(streamer.id);
    this.#byHandle.delete(streamer.handle.toLowerCase());
  }

  schedule(streamer: Streamer, scheduledAt: number, details: VideoDetails = {}): StagedVideo {
    return this.#publish(streamer, { ...details, scheduledAt });
  }

  upload(streamer: Streamer, details: VideoDetails = {}): StagedVideo {
    return this.#publish(streamer, { ...details, kind: "upload" });
  }

  /** Starts a new stream, or the scheduled one whose `id` is given. A running one ends first. */
  goLive(streamer: Streamer, details: VideoDetails = {}): StagedVideo {
    this.end(streamer);
    return this.goLiveBeside(streamer, details);
  }

  /** Starts a stream and leaves any running one on, as for the upright shape of the same show. */
  goLiveBeside(streamer: Streamer, details: VideoDetails = {}): StagedVideo {
    const start = { startedAt: details.startedAt ?? this.clock.now(), endedAt: undefined };
    const known = streamer.videos.find(({ id }) => id === details.id);
    const video = known
      ? Object.assign(known, details, start)
      : this.#publish(streamer, { ...details, ...start });
    streamer.live ??= video;
    this.emit("started", streamer, video);
    return video;
  }

  change(streamer: Streamer, details: Partial<Pick<StagedVideo, "title" | "category" | "viewers">>): void {
    if (!streamer.live) throw new Error(`${streamer.handle} is not live`);
    this.update(streamer, streamer.live, details);
  }

  /** Edits a video at any point of its life. */
  update(streamer: Streamer, video: StagedVideo, details: Omit<VideoDetails, "id">): void {
    this.emit("changed", streamer, Object.assign(video, details));
  }

  /** Ends that stream, or all that are running. */
  end(streamer: Streamer, only?: StagedVideo): void {
    for (const video of streamer.videos.filter((each) => each === (only ?? each) && isRunning(each))) {
      video.endedAt = this.clock.now();
      streamer.live = streamer.videos.findLast(isRunning);
      this.emit("ended", streamer, video);
    }
  }

  /** The video is deleted or made private. */
  removeVideo(streamer: Streamer, video: StagedVideo): void {
    this.end(streamer, video);
    streamer.videos.splice(streamer.videos.indexOf(video), 1);
    this.#videos.delete(video.id);
  }

  clip(streamer: Streamer, title: string, views = 12): StagedClip {
    if (!this.ids.clip) throw new Error("This platform has no clips");
    const clip = { id: this.ids.clip(++this.#serial), title, createdAt: this.clock.now(), views };
    streamer.clips.unshift(clip);
    return clip;
  }

  #publish(streamer: Streamer, details: VideoDetails): StagedVideo {
    const video: StagedVideo = {
      title: "Untitled",
      category: "",
      kind: "live",
      viewers: 42,
      publishedAt: this.clock.now(),
      ...details,
      id: details.id ?? this.ids.video(++this.#serial),
    };
    streamer.videos.unshift(video);
    this.#videos.set(video.id, [streamer, video]);
    for (const old of streamer.videos.splice(VIDEOS_KEPT)) {
      const isAwaited = old.scheduledAt !== undefined && old.startedAt === undefined;
      if (isAwaited || isRunning(old)) streamer.videos.push(old);
      else this.#videos.delete(old.id);
    }
    this.emit("published", streamer, video);
    return video;
  }
}
