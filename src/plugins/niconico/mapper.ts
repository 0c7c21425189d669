import type { Archive, Broadcast, Channel, Content, ScheduledBroadcast, Thumbnail } from "../../sdk/index.js";
import type { HistoryItem, WatchPage } from "./schemas.js";

const WATCH = "https://live.nicovideo.jp/watch";

type Programme = Broadcast | ScheduledBroadcast | Archive;
type Described = Omit<Pick<Content, keyof Content>, "type">;

interface Schedule {
  status: WatchPage["program"]["status"];
  beginTime?: Date;
  /** Only planned, until the programme is over. */
  endTime?: Date;
}

/** Channels are numbered like `ch123`, and users with digits alone. */
export const isChannelId = (id: string): boolean => /^ch\d+$/.test(id);

/** What follows `/watch/` in the address of a user, a channel or a programme. */
export const subjectOf = (id: string): string => (/^\d+$/.test(id) ? `user/${id}` : id);

function toChannel(id: string, name: string, thumbnail: Thumbnail | undefined): Channel {
  return { platform: "niconico", id, name, url: `${WATCH}/${subjectOf(id)}`, thumbnail };
}

/**
 * The owner of a page's programme. `ownerId` is given when the page was reached through its owner.
 * An official programme may have none, and then stands for itself.
 */
export function ownerOfPage({ program, socialGroup }: WatchPage, ownerId?: string): Channel {
  const { supplier } = program;
  // A user's programme carries the stub of a deleted community as its group.
  const group = socialGroup && isChannelId(socialGroup.id) ? socialGroup : undefined;
  const userId = supplier?.supplierType === "channel" ? undefined : supplier?.programProviderId;
  const id = ownerId ?? group?.id ?? userId ?? program.nicoliveProgramId;
  return group && isChannelId(id)
    ? toChannel(id, group.name, group.thumbnailImageUrl)
    : toChannel(id, supplier?.name ?? id, supplier?.icons?.uri150x150);
}

export function ownerOfItem({ programProvider }: HistoryItem, userId: string): Channel {
  return toChannel(userId, programProvider.name, programProvider.icons?.uri150x150);
}

export function fromPage(page: WatchPage, now: number, ownerId?: string): Programme {
  const { program } = page;
  const tags = program.tag?.list ?? [];
  const programme = toProgramme(program, now, {
    ...identify(program.nicoliveProgramId, ownerOfPage(page, ownerId)),
    title: program.title,
    description: program.description ?? "",
    tags: tags.map(({ text }) => text),
    category: tags.find(({ type }) => type === "category")?.text,
    thumbnail: program.screenshot?.urlSet?.large ?? program.thumbnail?.huge.s1280x720,
    raw: program,
  });
  const visits = program.statistics?.watchCount;
  if (programme.type === "archive") return { ...programme, viewCount: visits };
  const kind = program.isFollowerOnly ? "members-only" : "live";
  return programme.type === "broadcast" ? { ...programme, kind, visitCount: visits } : { ...programme, kind };
}

export function fromItem(item: HistoryItem, now: number, userId: string): Programme {
  const { title, description = "", schedule } = item.program;
  return toProgramme(schedule, now, {
    ...identify(item.id.value, ownerOfItem(item, userId)),
    title,
    description,
    tags: [],
    thumbnail: item.thumbnail?.screenshot?.large,
    raw: item,
  });
}

function identify(
  id: string,
  owner: Channel,
): Pick<Content, "platform" | "id" | "sessionId" | "url" | "channel"> {
  const channel = { id: owner.id, name: owner.name, url: owner.url };
  return { platform: "niconico", id, sessionId: id, url: `${WATCH}/${id}`, channel };
}

function toProgramme({ status, beginTime, endTime }: Schedule, now: number, common: Described): Programme {
  const start = beginTime ?? new Date(now);
  const estimate = beginTime ? {} : { startEstimated: true };
  switch (status) {
    case "RELEASED":
      return { ...common, ...estimate, type: "scheduled", scheduledStartAt: start };
    case "ON_AIR":
      return { ...common, ...estimate, type: "broadcast", startedAt: start };
    case "ENDED": {
      const duration = beginTime && endTime ? (+endTime - +beginTime) / 1000 : 0;
      return { ...common, type: "archive", duration, publishedAt: start, startedAt: start, endedAt: endTime };
    }
  }
}
