import type { ApplicationCommandOptionChoiceData, AutocompleteInteraction } from "discord.js";
import { NEED_BOT, readGuild, readReport, requireManager } from "../../admin/actor.js";
import { byName, fold, matchesOf, pluginOf, watchId } from "../../admin/find-watch.js";
import { kindsOffered } from "../../admin/options.js";
import type { WatchReport } from "../../announce/reports/report.js";
import { MAX_CHOICES } from "../../cards/limits.js";
import { plain } from "../../cards/text.js";
import { missingPermissions } from "../../discord/permissions.js";
import type { Services } from "../../discord/services.js";
import { actorOf } from "../../replies/admin-interaction.js";
import { FACTS, KINDS, type Kind } from "../../store/records/guild.js";
import { searchTimeZones } from "../../util/time-zones.js";
import { choicesOf } from "./slash-options.js";
import { channelChoices, typedUrl } from "./url-option.js";
import { labelOf, MAX_CHOICE_LENGTH, typedWatch } from "./watch-option.js";

type Request = AutocompleteInteraction<"cached">;
type Choices = ApplicationCommandOptionChoiceData<string>[];

const SUGGESTERS = new Map([
  ["url", channelChoices],
  ["watch", watches],
  ["platform", watchedPlatforms],
  ["in-group", groups],
  ["kinds", kinds],
  ["group", groups],
  ["tag", tags],
  ["facts", async (typed: string) => listChoices(typed, FACTS)],
  ["zone", async (typed: string) => choicesOf(searchTimeZones(typed))],
]);

export async function suggest(interaction: AutocompleteInteraction, services: Services): Promise<void> {
  // Preconditions do not run for autocomplete.
  if (!interaction.inCachedGuild()) throw NEED_BOT;
  await requireManager(actorOf(interaction), services);
  const { name, value } = interaction.options.getFocused(true);
  const choices = (await SUGGESTERS.get(name)?.(value, interaction, services)) ?? [];
  await interaction.respond(choices.slice(0, MAX_CHOICES));
}

async function watches(typed: string, interaction: Request, services: Services): Promise<Choices> {
  const all = byName((await readReport(actorOf(interaction), services)).watches);
  const choiceOf = (report: WatchReport): Choices[number] => ({
    name: labelOf(report, interaction.member, services),
    value: watchId(report.watch),
  });
  const similar = all.filter((report) =>
    fold(`${choiceOf(report).name} ${report.profile.url}`).includes(fold(typed)),
  );
  return [...new Set([...matchesOf(all, typed, services), ...similar])].map(choiceOf);
}

/** Offers the kinds that the platform tells apart. */
async function kinds(typed: string, interaction: Request, services: Services): Promise<Choices> {
  return listChoices(typed, await kindsOnOffer(interaction, services));
}

/** Completes the last item of a comma list. */
function listChoices(typed: string, offered: readonly string[]): Choices {
  const words = fold(typed).split(/[\s,]+/);
  const chosen = offered.filter((kind) => words.includes(kind));
  const last = words.at(-1) ?? "";
  const begun = chosen.some((kind) => kind === last) ? "" : last;
  const next = offered.filter((kind) => !chosen.includes(kind) && kind.startsWith(begun));
  const lists = [...(begun === "" ? [chosen] : []), ...next.map((kind) => [...chosen, kind])];
  return choicesOf(lists.map((list) => list.join(", ")).filter(Boolean));
}

async function kindsOnOffer(interaction: Request, services: Services): Promise<readonly Kind[]> {
  const { platforms } = services;
  const link = platforms.match(typedUrl(interaction, services));
  const subject = link ?? (await chosenWatch(interaction, services))?.watch;
  const plugin = subject && pluginOf(subject, platforms);
  return plugin ? kindsOffered(plugin) : KINDS;
}

async function groups(typed: string, interaction: Request, services: Services): Promise<Choices> {
  const guild = await readGuild(actorOf(interaction), services);
  const names = new Set(guild.watches.flatMap(({ group }) => group ?? []));
  // What was typed comes first, or Enter would swap a new name for an old one that contains it.
  const offered = new Set([fold(typed), ...[...names].filter((name) => fold(name).includes(fold(typed)))]);
  return choicesOf([...offered].filter((name) => name !== "" && name.length <= MAX_CHOICE_LENGTH));
}

async function watchedPlatforms(typed: string, interaction: Request, services: Services): Promise<Choices> {
  const { watches } = await readGuild(actorOf(interaction), services);
  return [...new Set(watches.map(({ platform }) => platform))]
    .map((platform) => ({
      name: pluginOf({ platform }, services.platforms)?.appearance.label ?? platform,
      value: platform,
    }))
    .filter(({ name, value }) => fold(`${name} ${value}`).includes(fold(typed)));
}

async function tags(typed: string, interaction: Request, services: Services): Promise<Choices> {
  const given = interaction.options.get("channel")?.value?.toString();
  const id = given ?? (await chosenWatch(interaction, services))?.watch.destinationId;
  const forum = interaction.guild.channels.cache.get(id ?? "");
  if (!forum?.isThreadOnly() || missingPermissions(interaction.member, ["ViewChannel"], forum).length > 0)
    return [];
  return forum.availableTags
    .filter(({ name }) => fold(name).includes(fold(typed)))
    .map((tag) => ({ name: plain(tag.name, MAX_CHOICE_LENGTH) || tag.id, value: tag.id }));
}

async function chosenWatch(interaction: Request, services: Services): Promise<WatchReport | undefined> {
  if (!interaction.options.getString("watch")) return undefined;
  const { watches } = await readReport(actorOf(interaction), services);
  return matchesOf(watches, typedWatch(interaction, watches, services), services)[0];
}
