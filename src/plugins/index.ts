import type { PlatformPlugin } from "../sdk/index.js";
import { bilibili } from "./bilibili/index.js";
import { chzzk } from "./chzzk/index.js";
import { kick } from "./kick/index.js";
import { niconico } from "./niconico/index.js";
import { owncast } from "./owncast/index.js";
import { peertube } from "./peertube/index.js";
import { picarto } from "./picarto/index.js";
import { showroom } from "./showroom/index.js";
import { soop } from "./soop/index.js";
import { streamlink } from "./streamlink/index.js";
import { twitcasting } from "./twitcasting/index.js";
import { twitch } from "./twitch/index.js";
import { youtube } from "./youtube/index.js";

export { directPlugins } from "./direct/index.js";
export {
  bilibili,
  chzzk,
  kick,
  niconico,
  owncast,
  peertube,
  picarto,
  showroom,
  soop,
  streamlink,
  twitcasting,
  twitch,
  youtube,
};

export const builtinPlugins: readonly PlatformPlugin[] = [
  twitch,
  youtube,
  kick,
  twitcasting,
  bilibili,
  niconico,
  picarto,
  showroom,
  chzzk,
  soop,
  owncast,
  peertube,
  streamlink,
];
