import type {
  Archive,
  Broadcast,
  Channel,
  ChannelRef,
  Content,
  PluginContext,
  ScheduledBroadcast,
  Thumbnail,
} from "../../sdk/index.js";
import type { Owner, Pictures, Video } from "./api.js";

const PUBLIC = 1;

type Common = Omit<Extract<Content, { type: "archive" }>, "type" | "duration" | "publishedAt">;

/** Turns one instance's replies into content. Links are made from the listed address, never taken from a reply. */
export class Mapper {
  readonly #origin: string;
  readonly #host: string;

  /** `address` is the instance's host, or an id that begins with it. */
  constructor(
    private readonly rest: PluginContext,
    address: string,
  ) {
    this.#origin = rest.listedHosts?.originOf(address) ?? `https://${address}`;
    this.#host = new URL(this.#origin).host;
  }

  channel(owner: Owner, kind: "c" | "a"): Channel {
    return {
      ...this.ownerRef(owner, kind),
      platform: this.rest.platform,
      thumbnail: this.#largest(owner.avatars, 1),
      description: owner.description,
      subscriberCount: owner.followersCount,
    };
  }

  ownerRef({ name, displayName, host }: Owner, kind: "c" | "a", isLocal = true): ChannelRef {
    const handle = encodeURIComponent(isLocal ? name : `${name}@${host}`).replace("%40", "@");
    return {
      id: `${isLocal ? this.#host : host}/${kind}/${name}`.toLowerCase(),
      name: displayName || name,
      url: `${this.#origin}/${kind}/${handle}`,
    };
  }

  /** A permanent live keeps its uuid for every broadcast, but is published anew at each start. */
  broadcast(video: Video): Broadcast {
    const common = this.common(video);
    const clockAheadMs = this.rest.forHost?.(this.#host).clockAheadMs?.() ?? 0;
    return {
      ...common,
      type: "broadcast",
      id: `${common.id}@${video.publishedAt}`,
      viewerCount: video.viewers,
      startedAt: new Date(video.publishedAt + clockAheadMs),
    };
  }

  /** A permanent live keeps the date of a broadcast that is long over. */
  scheduled(video: Video): ScheduledBroadcast {
    const dates = video.liveSchedules.map(({ startAt }) => startAt);
    const [next] = dates.filter((date) => date > this.rest.clock.now()).sort((a, b) => a - b);
    return {
      ...this.common(video),
      type: "scheduled",
      scheduledStartAt: new Date(next ?? video.publishedAt),
      startEstimated: next === undefined || undefined,
    };
  }

  archive(video: Video): Archive {
    const { duration, views, publishedAt } = video;
    return {
      ...this.common(video),
      type: "archive",
      duration,
      viewCount: views,
      publishedAt: new Date(publishedAt),
    };
  }

  common(video: Video): Common {
    const legacy = { width: 850, path: video.previewPath ?? video.thumbnailPath };
    // The widest may be a square, made for podcast feeds.
    const wide = video.thumbnails.filter(({ width, height = 0 }) => width > height);
    return {
      platform: this.rest.platform,
      id: `${this.#host}/w/${video.uuid}`,
      title: video.name,
      description: video.description ?? video.truncatedDescription ?? "",
      tags: video.tags,
      url: `${this.#origin}/w/${video.shortUUID ?? video.uuid}`,
      thumbnail: this.#largest(wide, 9 / 16) ?? this.#largest([legacy], 9 / 16),
      channel: this.ownerRef(video.channel, "c", video.isLocal),
      category: video.category?.label,
      languageCode: video.language && String(video.language.id),
      mature: video.nsfw,
      unlisted: (video.privacy?.id ?? PUBLIC) !== PUBLIC || undefined,
      raw: video,
    };
  }

  #largest(pictures: Pictures, heightPerWidth: number): Thumbnail | undefined {
    const [{ width = 0, path = undefined, fileUrl = path } = {}] = pictures.toSorted(
      (a, b) => b.width - a.width,
    );
    const url = fileUrl ? URL.parse(fileUrl, this.#origin) : null;
    if (!url || (url.protocol !== "https:" && url.origin !== this.#origin)) return undefined;
    return { url: url.href, width, height: Math.round(width * heightPerWidth) };
  }
}
