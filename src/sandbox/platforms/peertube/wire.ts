import { isRunning, type StagedVideo, type Streamer } from "../stage.js";

export const STORAGE_HOST = "storage.peertube.example";

export const State = { published: 1, waitingForLive: 4, liveEnded: 5 } as const;
const STATE_LABELS = { 1: "Published", 4: "Waiting for livestream", 5: "Livestream ended" };

/** What one streamer, or their instance, has set up differently. */
export interface ChannelSettings {
  /** Every broadcast goes out on the same video, and its replay is a new one. */
  hasPermanentLive?: boolean;
  savesNoReplay?: boolean;
  usesObjectStorage?: boolean;
  /** No list has such a video, and its link is refused. */
  access?: "private" | "password";
  /** Pictures come as version 8.1 gives them. */
  listsThumbnails?: boolean;
}

/** A video as PeerTube holds it. */
export interface Entry {
  serial: number;
  name: string;
  isLive: boolean;
  state: (typeof State)[keyof typeof State];
  publishedAt: number;
  staged: StagedVideo;
}

/** A streamer's id is the address of their channel, whose name can never change. */
export function addressOf({ id }: Streamer): { host: string; name: string } {
  const [host = "", , name = ""] = id.split("/");
  return { host, name };
}

export function accountNameOf(streamer: Streamer): string {
  return addressOf(streamer).name.replace(/_channel$/, "");
}

export function uuidOf(serial: number): string {
  return `7c1e52aa-90d4-4b6f-8e21-${String(serial).padStart(12, "0")}`;
}

export function shortUuidOf(serial: number): string {
  return `gT4xQm8Rw2${String(serial).padStart(12, "0").replaceAll("0", "z")}`;
}

/** The streamer's videos, newest first. */
export function entriesOf(streamer: Streamer, { hasPermanentLive, savesNoReplay }: ChannelSettings): Entry[] {
  const entries = streamer.videos.flatMap((staged): Entry[] => {
    const { title: name, startedAt, endedAt, kind } = staged;
    const common = { serial: Number(staged.id), name, staged, publishedAt: startedAt ?? staged.publishedAt };
    if (kind === "upload") return [{ ...common, isLive: false, state: State.published }];
    if (endedAt === undefined) {
      const state = isRunning(staged) ? State.published : State.waitingForLive;
      return hasPermanentLive ? [] : [{ ...common, isLive: true, state }];
    }
    if (savesNoReplay) return hasPermanentLive ? [] : [{ ...common, isLive: true, state: State.liveEnded }];
    const date = new Date(common.publishedAt).toLocaleString("en-US", { timeZone: "Asia/Kathmandu" });
    const replayName = hasPermanentLive ? `${name} - ${date}` : name;
    return [{ ...common, name: replayName, isLive: false, state: State.published, publishedAt: endedAt }];
  });
  const staged = streamer.videos.find(({ kind }) => kind !== "upload");
  if (hasPermanentLive && staged) {
    const serial = 1e9 + Number(/\d+/.exec(addressOf(streamer).name));
    const state = isRunning(staged) ? State.published : State.waitingForLive;
    const publishedAt = staged.startedAt ?? staged.publishedAt;
    entries.push({ serial, name: staged.title, isLive: true, state, publishedAt, staged });
  }
  return entries.sort((a, b) => b.publishedAt - a.publishedAt);
}

export function owner(streamer: Streamer, kind: "video-channels" | "accounts"): object {
  const { host, name: channelName } = addressOf(streamer);
  const name = kind === "accounts" ? accountNameOf(streamer) : channelName;
  return {
    name,
    displayName: streamer.name,
    host,
    url: `https://${host}/${kind}/${name}`,
    avatars: [48, 120].map((width) => ({ width, path: `/lazy-static/avatars/${name}-${width}.png` })),
  };
}

/** A list's item, as the instance at `askedHost` tells it. It has no `state`. */
export function listItem(
  streamer: Streamer,
  entry: Entry,
  askedHost: string,
  settings: ChannelSettings,
): object {
  const { serial, name, isLive, publishedAt, staged } = entry;
  const { host } = addressOf(streamer);
  const uuid = uuidOf(serial);
  const fileUrl = (folder: string): string => `https://${askedHost}/lazy-static/${folder}/${uuid}.jpg`;
  const pictures = settings.listsThumbnails
    ? {
        thumbnails: [
          { fileUrl: fileUrl("thumbnails"), width: 280, height: 157 },
          { fileUrl: fileUrl("previews"), width: 850, height: 480 },
          { fileUrl: fileUrl("squares"), width: 1400, height: 1400 },
        ],
      }
    : {
        thumbnailPath: `/lazy-static/thumbnails/${uuid}.jpg`,
        previewPath: `/lazy-static/previews/${uuid}.jpg`,
      };
  return {
    id: serial,
    uuid,
    shortUUID: shortUuidOf(serial),
    url: `https://${host}/videos/watch/${uuid}`,
    name,
    isLive,
    isLocal: host === askedHost,
    publishedAt: new Date(publishedAt).toISOString(),
    duration: isLive ? 0 : Math.round(((staged.endedAt ?? 600_000) - (staged.startedAt ?? 0)) / 1000),
    viewers: isLive && isRunning(staged) ? staged.viewers : 0,
    views: 8 * staged.viewers,
    nsfw: streamer.mature,
    category: staged.category ? { id: 15, label: staged.category } : { id: null, label: "Unknown" },
    language: { id: null, label: "Unknown" },
    privacy: staged.unlisted ? { id: 2, label: "Unlisted" } : { id: 1, label: "Public" },
    truncatedDescription: null,
    ...pictures,
    channel: owner(streamer, "video-channels"),
    account: owner(streamer, "accounts"),
  };
}

export function details(
  streamer: Streamer,
  entry: Entry,
  askedHost: string,
  settings: ChannelSettings,
): object {
  const { serial, state, staged } = entry;
  const mediaHost = settings.usesObjectStorage ? STORAGE_HOST : addressOf(streamer).host;
  const playlistUrl = `https://${mediaHost}/static/streaming-playlists/hls/${uuidOf(serial)}/master.m3u8`;
  const fileUrl = `https://${mediaHost}/static/web-videos/${uuidOf(serial)}-360.mp4`;
  return {
    ...listItem(streamer, entry, askedHost, settings),
    state: { id: state, label: STATE_LABELS[state] },
    description: null,
    tags: [],
    // The owner's date stays after it has passed.
    liveSchedules: staged.scheduledAt ? [{ startAt: new Date(staged.scheduledAt).toISOString() }] : [],
    streamingPlaylists: state === State.published ? [{ type: 1, playlistUrl, files: [] }] : [],
    files: staged.kind === "upload" ? [{ resolution: { id: 360, label: "360p" }, fileUrl }] : [],
  };
}
