import { ChannelFlags, type Guild, type GuildBasedChannel } from "discord.js";
import type { WatchReport } from "../../announce/reports/report.js";
import { codeList, escapeUserText, timeTag } from "../../cards/text.js";
import { knowsHiddenChannels } from "../../discord/hidden-channels.js";
import { botLacksIn, nameNeeds, type Permission } from "../../discord/permissions.js";
import { MAX_HOST_LENGTH } from "../../discord/platform-checks.js";
import type { Services } from "../../discord/services.js";
import { UNOFFICIAL_ROUTES_VARIABLE } from "../../sdk/rest/unofficial-routes.js";
import type { Watch } from "../../store/records/guild.js";
import { pluginOf } from "../find-watch.js";
import type { GuildView } from "./notes.js";

/**
 * Why the watch announces nothing just now, and the fix. The cache knows of a lost permission or channel
 * before any post has failed, and knows it by name.
 */
export function pauseReasonOf(
  { watch, pause, isGone, isCorrupt }: WatchReport,
  { guild, texts }: GuildView,
  { platforms }: Services,
  lacksIn = botLacksIn,
): string | undefined {
  const { status } = texts.admin;
  if (watch.paused) return texts.admin.watches.byAdmin;
  const plugin = pluginOf(watch, platforms);
  if (!plugin) return status.pluginGone;
  const { missingVariables, listedHosts } = plugin;
  if (listedHosts && !listedHosts.find(watch.channelId)) {
    const host = escapeUserText(listedHosts.hostOf(watch.channelId), MAX_HOST_LENGTH);
    return status.hostNotListed(host, codeList([listedHosts.variable]));
  }
  if (missingVariables.includes(UNOFFICIAL_ROUTES_VARIABLE))
    return status.unofficialOff(codeList([UNOFFICIAL_ROUTES_VARIABLE]));
  if (missingVariables.length > 0) return status.platformOff(codeList(missingVariables));
  if (isCorrupt) return status.problems.CORRUPT;
  if (isGone) return status.problems.NOT_FOUND;
  const channel = guild.channels.cache.get(watch.destinationId);
  if (!channel && watch.destinationType !== "thread") {
    const isDeleted = knowsHiddenChannels(guild) || pause?.obstacle === "channel-deleted";
    return isDeleted ? status.failures["channel-deleted"] : status.lacks(nameNeeds(["ViewChannel"], texts));
  }
  const needs = channel ? lacksIn(channel) : [];
  const bot = guild.members.me;
  if (needs.length > 0 && bot?.isCommunicationDisabled())
    return status.timedOut(timeTag(bot.communicationDisabledUntilTimestamp));
  if (needs.length > 0) return status.lacks(nameNeeds(needs, texts));
  const tagState = tagStateOf(watch, guild);
  if (tagState === "required") return status.failures["tag-required"];
  // That pause is over the posts of another watch in the same forum.
  if (tagState === "valid" && pause?.obstacle === "tag-required") return undefined;
  return pause && status.failures[pause.obstacle];
}

/** The same for many watches of one moment. It works out the bot's permissions once for each channel. */
export function pauseReasonsIn(
  view: GuildView,
  services: Services,
): (report: WatchReport) => string | undefined {
  const known = new Map<string, Permission[]>();
  const lacksIn = (channel: GuildBasedChannel): Permission[] => {
    const lacks = known.get(channel.id) ?? botLacksIn(channel);
    known.set(channel.id, lacks);
    return lacks;
  };
  return (report) => pauseReasonOf(report, view, services, lacksIn);
}

/** How the watch's tag stands in its forum. `required` means that the forum takes no post from it. */
export function tagStateOf(
  { destinationId, forumTagId }: Watch,
  guild: Guild,
): "valid" | "deleted" | "required" | undefined {
  const forum = guild.channels.cache.get(destinationId);
  if (!forum?.isThreadOnly()) return undefined;
  if (forum.availableTags.some(({ id }) => id === forumTagId)) return "valid";
  if (forum.flags.has(ChannelFlags.RequireTag)) return "required";
  return forumTagId === undefined ? undefined : "deleted";
}
