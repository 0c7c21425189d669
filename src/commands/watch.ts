import { Subcommand } from "@sapphire/plugin-subcommands";
import { type AutocompleteInteraction, channelMention, MessageFlags } from "discord.js";
import { readReport } from "../admin/actor.js";
import { sourceOf } from "../admin/find-watch.js";
import { previewWatch } from "../admin/preview.js";
import { setBoard } from "../admin/settings.js";
import { removeWatch } from "../admin/watch-operations.js";
import { boldNameOf } from "../cards/embed.js";
import { textsFor } from "../discord/localise.js";
import { toOptions } from "../discord/payload.js";
import type { Services } from "../discord/services.js";
import { Refusal } from "../i18n/refusal.js";
import { type AdminCommand, actorOf, answer, chosenChannel } from "../replies/admin-interaction.js";
import { listPage } from "../replies/watch-list.js";
import type { PageRequest } from "../replies/watch-pages.js";
import { statusOfOne, statusPage } from "../replies/watch-status.js";
import { forAdmins, subcommandsOf } from "./admin-command.js";
import { add } from "./watch/add.js";
import { suggest } from "./watch/autocomplete.js";
import { defineWatchCommand } from "./watch/definition.js";
import { edit, editSection } from "./watch/edit.js";
import { exportWatches } from "./watch/export.js";
import { importWatches } from "./watch/import.js";
import { pause, resume } from "./watch/pause.js";
import { forEachSection } from "./watch/slash-options.js";
import { requireWatch } from "./watch/watch-option.js";

export class WatchCommand extends Subcommand {
  constructor(context: Subcommand.LoaderContext) {
    super(context, {
      preconditions: ["ManageWatches"],
      subcommands: subcommandsOf({
        add,
        edit,
        remove,
        pause,
        resume,
        list,
        test,
        status,
        board,
        import: importWatches,
        export: exportWatches,
        ...forEachSection(editSection),
      }),
    });
  }

  override registerApplicationCommands(registry: Subcommand.Registry): void {
    registry.registerChatInputCommand((command) => defineWatchCommand(forAdmins(command)));
  }

  override autocompleteRun(interaction: AutocompleteInteraction): Promise<void> {
    return suggest(interaction, this.container.services);
  }
}

async function list(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  await interaction.editReply(await listPage(interaction, services, firstPage(interaction)));
}

async function status(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  if (!interaction.options.getString("watch")) {
    await interaction.editReply(await statusPage(interaction, services, firstPage(interaction)));
    return;
  }
  const server = await readReport(actorOf(interaction), services);
  const report = await requireWatch(interaction, server.watches, services);
  await interaction.editReply(await statusOfOne(interaction, report, server, services));
}

function firstPage({ options }: AdminCommand): PageRequest {
  return { index: 0, search: options.getString("search")?.trim() ?? "" };
}

async function remove(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const actor = actorOf(interaction);
  const report = await requireWatch(interaction, (await readReport(actor, services)).watches, services);
  await removeWatch(actor, report.watch, services);
  const { replies } = textsFor(interaction).admin;
  const name = boldNameOf(sourceOf(report, services));
  await interaction.editReply(answer([replies.removed(name, channelMention(report.watch.destinationId))]));
}

/** Without `watch:`, it shows the watch last added to this channel, or else to the server. */
async function test(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const actor = actorOf(interaction);
  const { watches } = await readReport(actor, services);
  const report = interaction.options.getString("watch")
    ? await requireWatch(interaction, watches, services)
    : (watches.findLast(({ watch }) => watch.destinationId === interaction.channelId) ?? watches.at(-1));
  if (!report) throw new Refusal("no-watches", ({ admin }) => admin.replies.noWatches);
  const [card, ...others] = await previewWatch(actor, { report, shownIn: interaction.channel }, services);
  await interaction.editReply(toOptions(card));
  for (const other of others)
    await interaction.followUp({ ...toOptions(other), flags: MessageFlags.Ephemeral });
}

async function board(interaction: AdminCommand, services: Services): Promise<void> {
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const channel = interaction.options.getBoolean("off") ? null : chosenChannel(interaction);
  await setBoard(actorOf(interaction), channel, services);
  const { replies } = textsFor(interaction).admin;
  await interaction.editReply(
    answer([channel ? replies.boardSet(channelMention(channel.id)) : replies.boardOff]),
  );
}
