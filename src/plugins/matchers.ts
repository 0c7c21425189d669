import type { Matcher } from "../sdk/index.js";
import { matchers as bilibili } from "./bilibili/matchers.js";
import { matchers as chzzk } from "./chzzk/matchers.js";
import { matchers as kick } from "./kick/matchers.js";
import { matchers as niconico } from "./niconico/matchers.js";
import { matchers as picarto } from "./picarto/matchers.js";
import { matchers as showroom } from "./showroom/matchers.js";
import { matchers as soop } from "./soop/matchers.js";
import { matchers as twitcasting } from "./twitcasting/matchers.js";
import { matchers as twitch } from "./twitch/matchers.js";
import { matchers as youtube } from "./youtube/matchers.js";

/** The matchers of the built-in plugins that have a site of their own, to be read without loading the plugins. */
export const siteMatchers: Record<string, readonly Matcher[]> = {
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
};
