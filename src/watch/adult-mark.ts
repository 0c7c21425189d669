import type { Broadcast, Channel } from "../sdk/index.js";
import { type ChannelRecord, isOpen } from "../store/records/channel.js";
import { detailsOf } from "./sighting.js";

/** For a platform that marks channels as adult and not streams. A picture is held back while the mark is unknown. */
export function withAdultMark(broadcast: Broadcast, channel: Channel | undefined): Broadcast {
  const mature = broadcast.mature ?? channel?.mature;
  return mature === undefined ? { ...broadcast, thumbnail: undefined } : { ...broadcast, mature };
}

/** The mark is looked up before a stream's first picture, and again when it is retitled, as both are set together. */
export function needsAdultMark(broadcast: Broadcast, { airings }: ChannelRecord): boolean {
  if (!broadcast.thumbnail || broadcast.mature !== undefined) return false;
  const airing = airings.findLast((each) => isOpen(each) && each.streamIds.includes(broadcast.id));
  if (!airing) return true;
  const { title, category } = detailsOf(broadcast);
  return !airing.mature && (!airing.thumbnailUrl || airing.title !== title || airing.category !== category);
}
