import { Subcommand } from "@sapphire/plugin-subcommands";
import { type AutocompleteInteraction, MessageFlags, type SlashCommandBuilder } from "discord.js";
import { readGuild } from "../admin/actor.js";
import { setDefaults } from "../admin/defaults.js";
import { setLanguage, setManagerRole, setTimeZone, setUnfurl } from "../admin/settings.js";
import { DESTINATION_TYPES } from "../discord/destination.js";
import { described, textsFor } from "../discord/localise.js";
import type { Services } from "../discord/services.js";
import { catalogues, localeOf } from "../i18n/index.js";
import { type AdminCommand, actorOf } from "../replies/admin-interaction.js";
import { askToErase } from "../replies/erasure.js";
import { askAboutRoles } from "../replies/role-question.js";
import { defaultsSaved, overview } from "../replies/settings-overview.js";
import { LOCALES, SECTIONS } from "../store/records/guild.js";
import { forAdmins, subcommandsOf } from "./admin-command.js";
import { look, lookOptions } from "./settings/look.js";
import { streaming, streamingOptions } from "./settings/streaming.js";
import { suggest } from "./watch/autocomplete.js";
import {
  addSection,
  addWatchOptions,
  afterReset,
  forEachSection,
  givenOptions,
  named,
  resetOption,
} from "./watch/slash-options.js";

export class SettingsCommand extends Subcommand {
  constructor(context: Subcommand.LoaderContext) {
    super(context, {
      preconditions: ["ManageServer"],
      subcommands: subcommandsOf({
        show,
        unfurl,
        language,
        "time-zone": timeZone,
        defaults,
        manager,
        streaming,
        look,
        roles: askAboutRoles,
        erase: askToErase,
        ...forEachSection(defaults),
      }),
    });
  }

  override registerApplicationCommands(registry: Subcommand.Registry): void {
    registry.registerChatInputCommand((command) => defineSettingsCommand(forAdmins(command)));
  }

  override autocompleteRun(interaction: AutocompleteInteraction): Promise<void> {
    return suggest(interaction, this.container.services);
  }
}

function defineSettingsCommand(command: SlashCommandBuilder): void {
  const languages = LOCALES.map((value) => ({ name: catalogues[value].admin.settings.languageName, value }));
  named(command, "settings", "settings")
    .addSubcommand((subcommand) => named(subcommand, "show", "show"))
    .addSubcommand((subcommand) =>
      named(subcommand, "unfurl", "unfurl")
        .addBooleanOption((option) => named(option, "enabled", "unfurlEnabled"))
        .addChannelOption((option) =>
          named(option, "channel", "unfurlChannel").addChannelTypes([...DESTINATION_TYPES.keys()]),
        )
        .addBooleanOption((option) => named(option, "hide-preview", "hidePreview")),
    )
    .addSubcommand((subcommand) =>
      named(subcommand, "language", "language").addStringOption((option) =>
        named(option, "language", "language").addChoices(languages).setRequired(true),
      ),
    )
    .addSubcommand((subcommand) =>
      named(subcommand, "time-zone", "timeZone").addStringOption((option) =>
        named(option, "zone", "zone").setRequired(true).setAutocomplete(true),
      ),
    )
    .addSubcommand((subcommand) =>
      addWatchOptions(named(subcommand, "defaults", "defaults")).addStringOption((option) =>
        resetOption(option, "resetDefault"),
      ),
    )
    .addSubcommand((subcommand) =>
      named(subcommand, "manager", "manager").addRoleOption((option) => named(option, "role", "managerRole")),
    )
    .addSubcommand(streamingOptions)
    .addSubcommand(lookOptions)
    .addSubcommand((subcommand) => named(subcommand, "roles", "roles"))
    .addSubcommand((subcommand) => described(subcommand, "erase", ({ erase }) => erase.description));
  for (const section of SECTIONS) {
    command.addSubcommand((subcommand) =>
      addSection(named(subcommand, section, `${section}Defaults`), section, "resetDefault"),
    );
  }
}

async function show(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  await interaction.editReply(
    overview(interaction, services, await readGuild(actorOf(interaction), services)),
  );
}

async function language(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const locale = localeOf(interaction.options.getString("language", true));
  const record = await setLanguage(actorOf(interaction), locale, services);
  const { saved } = textsFor(interaction).admin.settings;
  await interaction.editReply(overview(interaction, services, record, [saved]));
}

async function timeZone(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const record = await setTimeZone(
    actorOf(interaction),
    interaction.options.getString("zone", true),
    services,
  );
  const { saved } = textsFor(interaction).admin.settings;
  await interaction.editReply(overview(interaction, services, record, [saved]));
}

async function manager(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const roleId = interaction.options.getRole("role")?.id ?? null;
  const record = await setManagerRole(actorOf(interaction), roleId, services);
  const { saved, managerNeedsCommand } = textsFor(interaction).admin.settings;
  await interaction.editReply(
    overview(interaction, services, record, roleId ? [saved, managerNeedsCommand] : [saved]),
  );
}

async function unfurl(interaction: AdminCommand, services: Services): Promise<void> {
  if (!hasOptions(interaction)) return show(interaction, services);
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const { options } = interaction;
  const input = {
    enabled: options.getBoolean("enabled"),
    channel: options.getChannel("channel"),
    hidePreview: options.getBoolean("hide-preview"),
  };
  const record = await setUnfurl(actorOf(interaction), input, services);
  const { saved } = textsFor(interaction).admin.settings;
  await interaction.editReply(overview(interaction, services, record, [saved]));
}

async function defaults(interaction: AdminCommand, services: Services): Promise<void> {
  if (!hasOptions(interaction)) return show(interaction, services);
  const given = givenOptions(interaction);
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const record = await setDefaults(
    actorOf(interaction),
    (own) => ({ ...afterReset(own, interaction), ...given }),
    services,
  );
  await interaction.editReply(defaultsSaved(interaction, services, record));
}

function hasOptions({ options }: AdminCommand): boolean {
  return Boolean(options.data[0]?.options?.length);
}
