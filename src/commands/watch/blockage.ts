import type { WatchReport } from "../../announce/report.js";
import { codeList } from "../../cards/text.js";
import type { Services } from "../services.js";
import { pluginOf } from "./find.js";
import type { Viewpoint } from "./notes.js";
import { botLacksIn, nameNeeds } from "./rules/permissions.js";

/**
 * Why the watch announces nothing just now, and the fix. The cache knows of a lost permission or channel
 * before any post has failed, and knows it by name.
 */
export function blockageOf(
  { watch, pause }: WatchReport,
  { guild, texts }: Viewpoint,
  { platforms }: Services,
): string | undefined {
  const { status } = texts.admin;
  const missingVariables = pluginOf(watch, platforms)?.missingVariables;
  if (!missingVariables) return status.pluginGone;
  if (missingVariables.length > 0) return status.platformOff(codeList(missingVariables));
  const channel = guild.channels.cache.get(watch.destinationId);
  if (!channel && watch.destinationType !== "thread") return status.obstacles["channel-deleted"];
  const needs = channel ? botLacksIn(channel) : [];
  if (needs.length > 0) return status.lacks(nameNeeds(needs, texts));
  return pause && status.obstacles[pause.obstacle];
}
