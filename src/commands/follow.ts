import { container } from "@sapphire/framework";
import { Subcommand } from "@sapphire/plugin-subcommands";
import {
  type AutocompleteInteraction,
  type ChatInputCommandInteraction,
  MessageFlags,
  type SlashCommandBuilder,
  type SlashCommandStringOption,
  type SlashCommandSubcommandBuilder,
} from "discord.js";
import { sourceOf } from "../admin/find-watch.js";
import { addFollow, idOfFollow, NOT_FOLLOWED, readFollower, removeFollows } from "../admin/follows.js";
import { boldNameOf, linkTo, nameOf, platformOf } from "../cards/embed.js";
import { MAX_CHOICES, MAX_DESCRIPTION_LENGTH } from "../cards/limits.js";
import { escapeUserText, linesWithin, plain } from "../cards/text.js";
import { described, textsFor } from "../discord/localise.js";
import { type Services, servicesFor } from "../discord/services.js";
import { localeOf, type Texts } from "../i18n/index.js";
import { answer, type Reply } from "../replies/admin-interaction.js";
import type { Watch } from "../store/records/guild.js";
import { setAvailability } from "./stream/definition.js";
import { MAX_CHOICE_LENGTH } from "./watch/watch-option.js";

const ALL = "all";
const MAX_URL_LENGTH = 2000;

/** `/follow` is for any member, and every answer is private. */
export class FollowCommand extends Subcommand {
  constructor(context: Subcommand.LoaderContext) {
    super(context, {
      subcommands: Object.entries({ add, remove, list }).map(([name, run]) => ({
        name,
        async chatInputRun(interaction: ChatInputCommandInteraction): Promise<void> {
          await interaction.deferReply({ flags: MessageFlags.Ephemeral });
          const services = servicesFor(container.services, interaction.user.id, interaction.guildId);
          await interaction.editReply(await run(interaction, services));
        },
      })),
    });
  }

  override registerApplicationCommands(registry: Subcommand.Registry): void {
    registry.registerChatInputCommand((command) => {
      setAvailability(command, container.services);
      describe(command, "follow")
        .addSubcommand((subcommand) =>
          describe(subcommand, "add").addStringOption((option) =>
            describe(option, "url").setRequired(true).setMaxLength(MAX_URL_LENGTH),
          ),
        )
        .addSubcommand((subcommand) =>
          describe(subcommand, "remove").addStringOption((option) =>
            describe(option, "streamer").setRequired(true).setAutocomplete(true),
          ),
        )
        .addSubcommand((subcommand) => describe(subcommand, "list"));
    });
  }

  override async autocompleteRun(interaction: AutocompleteInteraction): Promise<void> {
    const { services } = container;
    const { watches } = await readFollower(interaction.user.id, services);
    const typed = interaction.options.getFocused().trim().toLowerCase();
    const choices = watches.map((watch) => ({ name: labelOf(watch, services), value: idOfFollow(watch) }));
    if (choices.length > 1) choices.push({ name: textsFor(interaction).follow.everyone, value: ALL });
    const matching = choices.filter(({ name }) => name.toLowerCase().includes(typed));
    await interaction.respond(matching.slice(0, MAX_CHOICES));
  }
}

async function add(interaction: ChatInputCommandInteraction, services: Services): Promise<Reply> {
  const { user, locale, options, client } = interaction;
  const request = { userId: user.id, locale: localeOf(locale), typed: options.getString("url", true) };
  const { watch, isNew, wasSuspended } = await addFollow(request, client.rest, services);
  const { added, already, resumed } = textsFor(interaction).follow;
  const name = boldNameOf(sourceOf(watch, services));
  return answer([(isNew ? added : already)(name), ...(wasSuspended ? [resumed] : [])]);
}

/** Discord may send a suggestion's label in place of its value, and a member may type a name or a link. */
async function remove(interaction: ChatInputCommandInteraction, services: Services): Promise<Reply> {
  const words = textsFor(interaction).follow;
  const typed = interaction.options.getString("streamer", true).trim();
  const isTyped = (text: string): boolean => text.toLowerCase() === typed.toLowerCase();
  const isAll = [ALL, words.everyone].some(isTyped);
  const isMeant = (watch: Watch): boolean =>
    isAll ||
    [idOfFollow(watch), labelOf(watch, services), watch.profile.name, watch.profile.url].some(isTyped);
  const removed = await removeFollows(interaction.user.id, isMeant, services);
  if (isAll) return answer([words.removedAll]);
  if (removed.length === 0) throw NOT_FOLLOWED;
  return answer(removed.map((watch) => words.removed(markdownOf(watch, services))));
}

async function list(interaction: ChatInputCommandInteraction, services: Services): Promise<Reply> {
  const { follow: words, cards } = textsFor(interaction);
  const { watches, removedAt } = await readFollower(interaction.user.id, services);
  const limit = services.maxFollowsPerMember;
  if (watches.length === 0) return answer([limit === 0 ? words.off : words.none]);
  const lines = watches.map((watch) => `- ${markdownOf(watch, services)}`);
  const shown = linesWithin(lines, MAX_DESCRIPTION_LENGTH - cards.andMore(lines.length).length - 1);
  if (shown.length < lines.length) shown.push(cards.andMore(lines.length - shown.length));
  const suspension = removedAt === undefined ? [] : [words.suspended];
  const headlines = limit === 0 ? [words.off] : [...suspension, words.count(watches.length, limit)];
  return answer(headlines, { description: shown.join("\n") });
}

function labelOf(watch: Watch, services: Services): string {
  const source = sourceOf(watch, services);
  return plain(`${nameOf(source)} · ${platformOf(source)}`, MAX_CHOICE_LENGTH);
}

function markdownOf(watch: Watch, services: Services): string {
  const source = sourceOf(watch, services);
  return `${boldNameOf(source)} (${linkTo(escapeUserText(platformOf(source), 64), watch.profile.url)})`;
}

function describe<
  Builder extends SlashCommandBuilder | SlashCommandSubcommandBuilder | SlashCommandStringOption,
>(builder: Builder, name: keyof Texts["follow"]["commands"]): Builder {
  return described(builder, name, ({ follow }) => follow.commands[name]);
}
