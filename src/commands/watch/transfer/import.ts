import {
  type ChatInputCommandInteraction,
  MessageFlags,
  type SlashCommandSubcommandBuilder,
} from "discord.js";
import type { Services } from "../../services.js";
import { explain } from "../../support/explain.js";
import { described, textsFor } from "../../support/localise.js";
import { Refusal } from "../../support/refusal.js";
import { DESTINATION_TYPES } from "../rules/destination.js";
import { adminHost } from "./admin-host.js";
import { Importer } from "./apply/importer.js";
import { failureLines, summaryLines } from "./apply/report.js";
import { download } from "./download.js";
import { ImportReply } from "./import-reply.js";
import { checkSize, readContents } from "./read/file.js";
import type { Contents } from "./read/row.js";
import { ENCODINGS } from "./text/decode.js";

/** Each row may cost a lookup from budgets that all servers share. A higher limit of watches raises it. */
const MOST_ROWS = 1000;

/** The servers with an import under way. All of a server's commands reach one process. */
const importing = new Set<string>();

export function importOptions(subcommand: SlashCommandSubcommandBuilder): SlashCommandSubcommandBuilder {
  return described(subcommand, "import", ({ transfer }) => transfer.commands.import)
    .addAttachmentOption((option) =>
      described(option, "file", ({ transfer }) => transfer.commands.file).setRequired(true),
    )
    .addChannelOption((option) =>
      described(option, "channel", ({ transfer }) => transfer.commands.channel).addChannelTypes(
        ...DESTINATION_TYPES.keys(),
      ),
    )
    .addStringOption((option) =>
      described(option, "encoding", ({ transfer }) => transfer.commands.encoding).addChoices(
        ENCODINGS.map((name) => ({ name, value: name })),
      ),
    );
}

export async function importWatches(
  interaction: ChatInputCommandInteraction<"cached">,
  services: Services,
): Promise<void> {
  const { guildId, options, client } = interaction;
  const file = options.getAttachment("file", true);
  checkSize(file.size);
  if (importing.has(guildId)) throw new Refusal(({ transfer }) => transfer.busy);
  importing.add(guildId);
  try {
    await interaction.deferReply({ flags: MessageFlags.Ephemeral });
    const encoding = ENCODINGS.find((name) => name === options.getString("encoding"));
    const contents = readContents(await download(file, client.rest.options.api), encoding);
    await apply(partFor(guildId, contents), interaction, services);
  } finally {
    importing.delete(guildId);
  }
}

/** A file of another bot's, or of the operator's, may cover many servers. */
function partFor(guildId: string, { rows, settings = [], notes = [] }: Contents): Contents {
  const own = rows.filter((row) => (row.guildId ?? guildId) === guildId);
  const others = rows.length - own.length;
  return {
    rows: own,
    settings: settings.filter((server) => server.guildId === guildId).slice(-1),
    notes: others > 0 ? [...notes, ({ transfer }) => transfer.notes.otherServers(others)] : notes,
  };
}

async function apply(
  contents: Contents,
  interaction: ChatInputCommandInteraction<"cached">,
  services: Services,
): Promise<void> {
  const { rows, notes = [] } = contents;
  const mostRows = Math.max(MOST_ROWS, services.maxWatchesPerServer);
  if (rows.length > mostRows) {
    throw new Refusal(({ transfer }) => transfer.file.tooManyRows(rows.length, mostRows));
  }
  const texts = textsFor(interaction);
  const reply = new ImportReply(interaction, services);
  const showProgress = (done: number): void =>
    reply.progress(texts.transfer.report.progress(done, rows.length));
  const host = adminHost(
    interaction.member,
    interaction.options.getChannel("channel")?.id ?? interaction.channelId,
  );

  showProgress(0);
  const report = await new Importer(host, services).run(contents, showProgress);
  for (const error of new Set(report.failures.map((failure) => failure.error))) {
    if (!(error instanceof Refusal)) services.logger.warn({ err: error }, "An imported row failed");
  }
  await reply.finish(
    [...summaryLines(report, texts), ...notes.map((note) => note(texts))],
    failureLines(report.failures, texts, (error) => explain(error, texts, services)),
  );
  await services.announcer.resume(interaction.guildId);
}
