import { isDeepStrictEqual } from "node:util";
import { type ButtonInteraction, MessageFlags, type ModalSubmitInteraction } from "discord.js";
import { effectiveOptions, type GuildRecord, type Watch } from "../../store/records/guild.js";
import type { Services } from "../services.js";
import { textsFor } from "../support/localise.js";
import { Refusal } from "../support/refusal.js";
import { type AdminCommand, readGuild, updateGuild } from "../watch/admin.js";
import { findDestination } from "../watch/rules/destination.js";
import { checkDefaults, checkWatch } from "../watch/rules/trust.js";
import { afterReset, givenOptions } from "../watch/slash-options.js";
import { afterForm, textModal } from "../watch/text-modal.js";
import { show } from "./general.js";
import { DEFAULTS_TEXT_ID, overview } from "./overview.js";

type Defaults = GuildRecord["defaults"];

export async function defaults(interaction: AdminCommand, services: Services): Promise<void> {
  if (!interaction.options.data[0]?.options?.length) return show(interaction, services);
  const given = givenOptions(interaction);
  await change(interaction, services, (current) => ({ ...afterReset(current, interaction), ...given }));
}

export async function openDefaultsForm(
  interaction: ButtonInteraction<"cached">,
  services: Services,
): Promise<void> {
  const texts = textsFor(interaction);
  const record = await readGuild(interaction, services);
  await interaction.showModal(
    textModal(DEFAULTS_TEXT_ID, texts.admin.settings.defaults, record.defaults, texts),
  );
}

export function saveDefaultsForm(
  interaction: ModalSubmitInteraction<"cached">,
  services: Services,
): Promise<void> {
  return change(interaction, services, (current) => afterForm(current, interaction));
}

/** A new default changes every watch that follows it, so the admin must be allowed each of those changes. */
async function change(
  interaction: AdminCommand | ModalSubmitInteraction<"cached">,
  services: Services,
  revise: (current: Defaults) => Defaults,
): Promise<void> {
  const { member } = interaction;
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const before = await readGuild(interaction, services);
  const ids = new Set(affectedBy(revise(before.defaults), before).map(({ destinationId }) => destinationId));
  const destinations = new Map(
    await Promise.all([...ids].map(async (id) => [id, await findDestination(member, id)] as const)),
  );

  const saved = await updateGuild(interaction, services, (record) => {
    const revised = revise(record.defaults);
    const affected = affectedBy(revised, record);
    record.defaults = revised;
    checkDefaults(member, record);
    for (const watch of affected) {
      if (!ids.has(watch.destinationId)) throw new Refusal(({ admin }) => admin.settings.changedMeanwhile);
      const destination = destinations.get(watch.destinationId);
      if (destination) checkWatch(member, record, watch, destination);
    }
    return record;
  });
  await interaction.editReply(
    overview(interaction, services, saved, [textsFor(interaction).admin.settings.saved]),
  );
}

function affectedBy(revised: Defaults, record: GuildRecord): Watch[] {
  const after = { ...record, defaults: revised };
  return record.watches.filter(
    (watch) => !isDeepStrictEqual(effectiveOptions(record, watch), effectiveOptions(after, watch)),
  );
}
