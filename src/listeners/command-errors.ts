import { container, Events, UserError } from "@sapphire/framework";
import { SubcommandPluginEvents } from "@sapphire/plugin-subcommands";
import { DiscordAPIError, type Interaction, MessageFlags, RESTJSONErrorCodes } from "discord.js";
import type { Services } from "../commands/services.js";
import { explain } from "../commands/support/explain.js";
import { textsFor } from "../commands/support/localise.js";
import { Refusal } from "../commands/support/refusal.js";
import { UnifiedLiveError } from "../sdk/index.js";
import { listen } from "./listen.js";

const FAILURES = [
  Events.ChatInputCommandError,
  Events.ChatInputCommandDenied,
  Events.ContextMenuCommandError,
  Events.ContextMenuCommandDenied,
  Events.CommandAutocompleteInteractionError,
  Events.InteractionHandlerError,
  Events.InteractionHandlerParseError,
  SubcommandPluginEvents.ChatInputSubcommandError,
  SubcommandPluginEvents.ChatInputSubcommandDenied,
];

/** After these, a reply would be refused too. */
const UNANSWERABLE = [
  RESTJSONErrorCodes.UnknownInteraction,
  RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged,
];

/** Discord goes on offering a command for a while after a release drops it. */
const OUTDATED = new Refusal(({ members }) => members.errors.outdated);

/** Makes every failed or denied interaction end in a reply. */
export async function loadCommandErrorPieces(): Promise<void> {
  for (const event of FAILURES) {
    await listen(
      { name: `answer-${event}`, event },
      (error: unknown, { interaction }: { interaction: Interaction }) =>
        answerFailure(container.services, interaction, error),
    );
  }
  await listen(
    { name: "answer-unknown-subcommand", event: SubcommandPluginEvents.ChatInputSubcommandNoMatch },
    (interaction: Interaction) => answerFailure(container.services, interaction, OUTDATED),
  );
  for (const event of [Events.UnknownChatInputCommand, Events.UnknownContextMenuCommand]) {
    await listen({ name: `answer-${event}`, event }, ({ interaction }: { interaction: Interaction }) =>
      answerFailure(container.services, interaction, OUTDATED),
    );
  }
}

async function answerFailure(services: Services, interaction: Interaction, thrown: unknown): Promise<void> {
  const error = thrown instanceof UserError ? refusalOf(thrown) : thrown;
  const { logger } = services;
  const fields = { err: error, guildId: interaction.guildId };
  if (error instanceof DiscordAPIError && UNANSWERABLE.includes(Number(error.code))) {
    logger.warn(fields, "An interaction had expired, or was answered by another process");
    return;
  }
  if (error instanceof UnifiedLiveError && error.code !== "INTERNAL") logger.info(fields, "A lookup failed");
  else if (!(error instanceof Refusal)) logger.error(fields, "An interaction failed");
  try {
    await tell(interaction, explain(error, textsFor(interaction), services));
  } catch (err) {
    logger.warn({ ...fields, err }, "Could not answer a failed interaction");
  }
}

/** Our preconditions carry their refusal as context. Sapphire's own speak only English. */
function refusalOf({ context }: UserError): Refusal {
  return context instanceof Refusal ? context : new Refusal(({ members }) => members.errors.denied);
}

async function tell(interaction: Interaction, content: string): Promise<void> {
  if (interaction.isAutocomplete()) {
    if (!interaction.responded) await interaction.respond([]);
    return;
  }
  const message = { content, allowedMentions: { parse: [] } };
  const { deferred, replied, ephemeral } = interaction;
  // A deferred update has no placeholder (`ephemeral` stays null): an edit would replace the button's own message.
  if (deferred && !replied && ephemeral !== null) await interaction.editReply(message);
  else if (deferred || replied) await interaction.followUp({ ...message, flags: MessageFlags.Ephemeral });
  else await interaction.reply({ ...message, flags: MessageFlags.Ephemeral });
}
