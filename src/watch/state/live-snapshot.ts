import { z } from "zod";
import type { Broadcast, Content } from "../../sdk/index.js";
import { airingSchema, detailFields } from "../../store/records/channel.js";

/** This is more than any card shows, and little enough that a snapshot fits a message between processes. */
const MAX_TEXT_LENGTH = 300;
const MAX_URL_LENGTH = 1024;

export const liveSnapshotSchema = z.object({
  streamId: z.string(),
  idIsUnique: z.boolean().optional(),
  kind: airingSchema.shape.kind,
  channel: z.object({ name: z.string(), url: z.string() }),
  details: z.object({ ...detailFields, categoryUnknown: airingSchema.shape.categoryUnknown }),
  audience: airingSchema.shape.snapshot.omit({ takenAt: true }),
  /** Absent when the platform gives no start time. */
  startedAt: z.number().optional(),
});

/** The part of a live broadcast that we keep, as plain JSON. */
export type LiveSnapshot = z.infer<typeof liveSnapshotSchema>;

export function toLiveSnapshot(broadcast: Broadcast): LiveSnapshot {
  return {
    streamId: broadcast.id,
    ...(broadcast.idIsUnique && { idIsUnique: true }),
    kind: broadcast.kind ?? "live",
    channel: { name: clip(broadcast.channel.name), url: broadcast.channel.url },
    details: { ...detailsOf(broadcast), categoryUnknown: broadcast.categoryUnknown || undefined },
    audience: {
      viewerCount: finite(broadcast.viewerCount),
      popularity: finite(broadcast.popularity),
      visitCount: finite(broadcast.visitCount),
    },
    startedAt: broadcast.startEstimated ? undefined : finite(Number(new Date(broadcast.startedAt))),
  };
}

export function detailsOf(content: Content): LiveSnapshot["details"] {
  const { title, url, category, thumbnail, mature, unlisted } = content;
  return {
    title: clip(title),
    url,
    category: category ? clip(category) : undefined,
    thumbnailUrl: thumbnail?.url && thumbnail.url.length <= MAX_URL_LENGTH ? thumbnail.url : undefined,
    mature: mature || undefined,
    unlisted: unlisted || undefined,
  };
}

/** NaN would be stored as null, and the record could not be read again. */
export function finite(value: number | undefined): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

function clip(text: string): string {
  return text.length <= MAX_TEXT_LENGTH
    ? text
    : [...text.slice(0, 2 * MAX_TEXT_LENGTH)].slice(0, MAX_TEXT_LENGTH).join("");
}
