// @ts-check
import { validate } from "onair-bot";
import { z } from "zod";

// Require only the fields that you use, so that other changes to the site break nothing.
const user = z.object({ id: z.string(), handle: z.string(), avatar: validate.image(300, 300) });
const stream = z.object({ id: z.string(), title: z.string(), since: z.coerce.date(), user });

/**
 * @param {z.infer<typeof user>} reply
 * @returns {import("onair-bot").Channel}
 */
function toChannel({ id, handle, avatar }) {
  // `id` must be the one that survives a rename.
  return {
    platform: "lantern",
    id,
    name: handle,
    url: `https://lantern.example/${handle}`,
    thumbnail: avatar,
  };
}

/**
 * @param {z.infer<typeof stream>} reply
 * @returns {import("onair-bot").Broadcast}
 */
function toBroadcast(reply) {
  const channel = toChannel(reply.user);
  return {
    type: "broadcast",
    platform: "lantern",
    id: reply.id,
    title: reply.title,
    description: "",
    tags: [],
    url: channel.url,
    channel,
    startedAt: reply.since,
    raw: reply,
  };
}

export const channelReply = user.transform(toChannel);

export const liveReply = z
  .object({ stream: stream.nullable() })
  .transform((reply) => (reply.stream ? [toBroadcast(reply.stream)] : []));
