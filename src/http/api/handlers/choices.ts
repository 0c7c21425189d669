import { ChannelType, type GuildBasedChannel } from "discord.js";
import { readGuild } from "../../../admin/actor.js";
import { suggestChannels } from "../../../admin/channel-suggestions.js";
import { kindsOffered } from "../../../admin/options.js";
import { listVisibleChannels } from "../../../admin/visible-channels.js";
import { botLacksRefusal, type Destination } from "../../../discord/destination.js";
import { nameNeeds } from "../../../discord/permissions.js";
import { isOn, pluginsOf } from "../../../discord/platform-checks.js";
import { unsafeRoleReason } from "../../../discord/roles.js";
import { catalogues } from "../../../i18n/index.js";
import {
  appliesOf,
  effectiveOptions,
  FACTS,
  KINDS,
  KINDS_BEYOND_CATEGORIES,
  sectionOf,
  WATCH_OPTIONS,
} from "../../../store/records/guild.js";
import type { Api, Scope } from "../context.js";
import * as routes from "../contract/choices.js";
import { listOptions, type OptionInfo } from "../contract/options.js";
import { plainLines } from "../plain-text.js";

/** What an editor offers to choose from. */
export function handleChoices(api: Api): void {
  api.openapi(listOptions, async ({ json, var: { actor, services, locale } }) => {
    const defaults = effectiveOptions(await readGuild(actor, services), undefined);
    const options = WATCH_OPTIONS.map(
      (option): OptionInfo => ({
        name: option.name,
        type: option.type,
        section: sectionOf(option),
        description: catalogues[locale].admin.commands[option.key],
        applies: appliesOf(option),
        builtIn: option.default,
        default: defaults[option.key],
        ...("min" in option && { min: option.min }),
        ...("max" in option && { max: option.max }),
        ...("choices" in option && { choices: [...option.choices] }),
        ...("format" in option && { format: option.format }),
        ...(option.type === "facts" && { choices: [...FACTS] }),
        ...(option.type === "kinds" && { choices: [...KINDS] }),
      }),
    );
    const platforms = pluginsOf(services.platforms)
      .filter(({ capabilities }) => capabilities.supportsBroadcasts)
      .map((plugin) => {
        const { label, colour } = plugin.appearance;
        const kinds = kindsOffered(plugin);
        return {
          name: plugin.name,
          label,
          colour,
          isOn: isOn(plugin),
          kinds,
          categoryKinds: kinds.filter((kind) => !KINDS_BEYOND_CATEGORIES.includes(kind)),
          hasCalendar: plugin.listSchedule !== undefined,
        };
      });
    return json({ options, platforms, maxWatches: services.maxWatchesPerServer }, 200);
  });

  api.openapi(routes.listChannels, async ({ json, var: scope }) => {
    const visible = await listVisibleChannels(scope.actor.member);
    visible.sort((one, other) => sortKey(one.channel).localeCompare(sortKey(other.channel)));
    return json({ channels: visible.map((destination) => showChannel(destination, scope)) }, 200);
  });

  api.openapi(routes.listRoles, ({ json, var: { actor } }) => {
    const roles = [...actor.member.guild.roles.cache.values()]
      .sort((one, other) => other.comparePositionTo(one))
      .map((role) => ({
        id: role.id,
        name: role.name,
        colour: role.colors.primaryColor,
        canBeGiven: !unsafeRoleReason(role),
      }));
    return json({ roles }, 200);
  });

  api.openapi(routes.searchStreamers, async ({ req, json, var: { actor, services } }) =>
    json({ streamers: await suggestChannels(actor, req.valid("query").search, services) }, 200),
  );
}

function showChannel({ channel, type, adminLacks, botLacks }: Destination, scope: Scope): routes.Channel {
  const texts = catalogues[scope.locale];
  const obstacles = [
    adminLacks.length > 0 && texts.admin.rules.youCannotPost(nameNeeds(adminLacks, texts), String(channel)),
    botLacks.length > 0 && botLacksRefusal(botLacks, channel.id).phrase(texts),
  ];
  return {
    id: channel.id,
    name: channel.name,
    type,
    parent: channel.parent?.name,
    tags: channel.isThreadOnly() ? channel.availableTags.map(({ id, name }) => ({ id, name })) : [],
    problem: plainLines(obstacles, scope)[0],
  };
}

/** Channels outside any category come first, and each channel is followed by its threads. */
function sortKey(channel: GuildBasedChannel | null): string {
  if (!channel) return "";
  const own = `${String("rawPosition" in channel ? channel.rawPosition : 0).padStart(4, "0")}${channel.id}`;
  const isLoose = !channel.parent && channel.type !== ChannelType.GuildCategory;
  return `${isLoose ? "0" : sortKey(channel.parent) || "1"}${own}`;
}
