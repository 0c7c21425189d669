import type { Matcher, PluginDefinition } from "../sdk/index.js";
import * as bilibili from "./bilibili/matchers.js";
import * as chzzk from "./chzzk/matchers.js";
import * as kick from "./kick/matchers.js";
import * as niconico from "./niconico/matchers.js";
import * as owncast from "./owncast/matchers.js";
import * as peertube from "./peertube/matchers.js";
import * as picarto from "./picarto/matchers.js";
import * as showroom from "./showroom/matchers.js";
import * as soop from "./soop/matchers.js";
import * as streamlink from "./streamlink/matchers.js";
import * as twitcasting from "./twitcasting/matchers.js";
import * as twitch from "./twitch/matchers.js";
import * as youtube from "./youtube/matchers.js";

export { matchersByFormat as directMatchers } from "./direct/matchers.js";

/** What a plugin's `matchers.ts` exports: all that it takes to tell which links are the plugin's. */
export interface LinkRules {
  matchers: readonly Matcher[];
  /** The `urls` of its metadata, if it has sites of its own. */
  sites?: readonly string[];
  /** These parts of its definition, if the operator lists its hosts. */
  listing?: Pick<PluginDefinition, "appearance" | "arguments" | "listedHosts">;
}

/** In the order of `builtinPlugins`. Importing those loads zod and builds every schema, and this does not. */
export const builtinLinkRules: Record<string, LinkRules> = {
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
};
