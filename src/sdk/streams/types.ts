export type StreamType = "hls" | "dash" | "http";

/** Something a player can open. The URL may hold the caller's address and tokens, so do not publish it. */
export interface Stream {
  type: StreamType;
  /** A media playlist (HLS), a manifest (DASH) or the media itself (HTTP). */
  url: string;
  /** Headers that the player must send. */
  headers?: Record<string, string>;
  /** HLS: the multivariant playlist that lists this stream. */
  master?: string;
  /** HLS: the playlist of the sound, when `url` carries only the picture. */
  audioUrl?: string;
  /** DASH: the ids of the manifest's representations that make up this stream. */
  representations?: { video?: string; audio?: string };
}

/** A stream under its quality name, such as `720p60`. Names may repeat; ranking tells them apart. */
export type StreamEntry = readonly [name: string, stream: Stream];

export interface StreamSelection {
  /** The types to keep, in order of preference. `*` stands for all the others. */
  streamTypes?: readonly string[];
  /**
   * What `best` and `worst` must not point to: expressions such as `>480p`,
   * or a function that returns false for such a name.
   */
  sortingExcludes?: readonly string[] | ((name: string) => boolean);
}

export interface StreamMetadata {
  id?: string;
  title?: string;
  author?: string;
  category?: string;
}

/** What a plugin's `getStreams` returns. No entries means that nothing is playing. */
export interface StreamSource extends StreamMetadata {
  entries: StreamEntry[];
}

export interface ManifestOptions {
  /** Sent when fetching the manifest, and passed on in each stream for the player. */
  headers?: Record<string, string>;
}
