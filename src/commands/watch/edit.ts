import { MessageFlags } from "discord.js";
import { readReport } from "../../admin/actor.js";
import { findWatch, matchesOf, soleMatch } from "../../admin/find-watch.js";
import { editWatch, type WatchEdit } from "../../admin/watch-operations.js";
import type { Services } from "../../discord/services.js";
import { type AdminCommand, actorOf } from "../../replies/admin-interaction.js";
import { confirmation, editConfirmation, watchForm } from "../../replies/watch-confirmation.js";
import type { Watch } from "../../store/records/guild.js";
import { watchInput } from "./add.js";
import { afterReset, givenOptions } from "./slash-options.js";
import { requireWatch, typedWatch } from "./watch-option.js";

/** What `clear` sets for each field that has no server default. */
export const CLEARED_FIELDS = new Map<string, Partial<Watch>>([
  ["member", { memberId: undefined }],
  ["group", { group: undefined }],
  ["tag", { forumTagId: undefined }],
]);

/** With no option but the watch, it opens the form for the text. */
export async function edit(interaction: AdminCommand, services: Services): Promise<void> {
  const { options, channelId } = interaction;
  const actor = actorOf(interaction);
  const input = givenEdit(interaction);
  const isBare = options.data[0]?.options?.length === 1;
  if (!isBare) await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const { watches } = await readReport(actor, services);
  const typed = typedWatch(interaction, watches, services);
  if (isBare) {
    // A modal cannot follow a deferral, so a link that needs a lookup gets the button instead.
    const known = soleMatch(matchesOf(watches, typed, services), channelId);
    if (known) {
      await interaction.showModal(watchForm(known, interaction, services));
      return;
    }
    await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  }

  const report = await findWatch(watches, typed, channelId, services);
  const saved = await editWatch(actor, report, input, services);
  await interaction.editReply(editConfirmation(interaction, services, saved));
}

/** Changes the options of one section. With none given, it shows the watch as it is. */
export async function editSection(interaction: AdminCommand, services: Services): Promise<void> {
  const options = givenOptions(interaction);
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const actor = actorOf(interaction);
  const { guild: record, watches } = await readReport(actor, services);
  const report = await requireWatch(interaction, watches, services);
  if (interaction.options.data[0]?.options?.length === 1) {
    await interaction.editReply(confirmation(interaction, services, { record, watch: report.watch }, []));
    return;
  }
  const revise = (watch: Watch): Watch => ({ ...watch, options: afterReset(watch.options, interaction) });
  const saved = await editWatch(actor, report, { options, revise }, services);
  await interaction.editReply(editConfirmation(interaction, services, saved));
}

/** What the command's options ask to change. */
export function givenEdit(interaction: AdminCommand): WatchEdit {
  const { options } = interaction;
  const cleared = CLEARED_FIELDS.get(options.getString("clear") ?? "");
  const revise = (watch: Watch): Watch => ({
    ...watch,
    ...cleared,
    options: afterReset(watch.options, interaction),
  });
  return { ...watchInput(interaction), moveTo: options.getChannel("channel"), revise };
}
