import type { Channel } from "../sdk/index.js";
import type { Profile } from "./records/channel.js";

/** What is stored of how a channel, a team or a category looks. */
export function profileOf({ name, url, thumbnail }: Channel): Profile {
  return { name, url, avatarUrl: thumbnail?.url };
}
