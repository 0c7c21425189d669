import type { DestinationRecord, Post } from "../store/records/delivery.js";
import {
  type CallDiscord,
  DiscordBusy,
  DiscordRefusal,
  type DiscordRequest,
  ErrorCode,
  hasCode,
} from "./discord-api.js";
import type { Entry } from "./roster.js";

type Extra = Post["settled"][number];

/** The requests for the extras that a post still lacks. Each is safe to repeat. */
export function pendingExtras(
  post: Post,
  { options, watch }: Entry,
  threadName: string,
): [Extra, DiscordRequest][] {
  const { message, gone } = post.card;
  if (!message || gone || !watch) return [];
  const route = `/channels/${message.channelId}/messages/${message.id}` as const;
  const type = watch.destinationType;
  const wanted: [Extra, boolean, DiscordRequest][] = [
    [
      "thread",
      options.thread && post.type === "live" && (type === "text" || type === "announcement"),
      { method: "POST", route: `${route}/threads`, body: { name: threadName } },
    ],
    ["publish", options.publish && type === "announcement", { method: "POST", route: `${route}/crosspost` }],
  ];
  return wanted.flatMap(([extra, isOn, request]) =>
    isOn && !post.settled.includes(extra) ? [[extra, request]] : [],
  );
}

/** A refusal is noted for `/watch status` and stops nothing else. Returns how long to wait if Discord is busy. */
export async function applyExtra(
  call: CallDiscord,
  record: DestinationRecord,
  post: Post,
  [extra, request]: [Extra, DiscordRequest],
): Promise<number | undefined> {
  try {
    await call(request).catch((error: unknown) => {
      if (!hasCode(error, ErrorCode.alreadyPublished, ErrorCode.threadExists)) throw error;
    });
    record.problems[extra] = undefined;
    if (extra === "publish") post.published = true;
  } catch (error) {
    if (error instanceof DiscordBusy) return error.waitMs;
    if (!(error instanceof DiscordRefusal)) throw error;
    if (error.obstacle !== "target-gone") record.problems[extra] = error.obstacle;
  }
  post.settled.push(extra);
  return undefined;
}
