import { ButtonStyle } from "discord.js";
import { readGuild } from "../admin/actor.js";
import { warningsByWatch } from "../admin/status/warnings-by-watch.js";
import { MAX_CONTENT_LENGTH } from "../cards/limits.js";
import { explain } from "../discord/explain-error.js";
import { textsFor } from "../discord/localise.js";
import type { Services } from "../discord/services.js";
import type { Texts } from "../i18n/index.js";
import { doubtLines, failureLines, filterLines, summaryLines } from "../transfer/apply/report.js";
import type { ImportInput } from "../transfer/import.js";
import { withoutMarkdown } from "../util/without-markdown.js";
import { type AdminCommand, actorOf, answer, type Reply, rowsOf } from "./admin-interaction.js";
import type { Press } from "./custom-id-handler.js";
import { checkRolesButtons } from "./role-question.js";
import { type Answer, answerButtons } from "./watch-question.js";

/** Runs an import for a deferred interaction. It shows the progress, and returns the report or a question. */
export async function importAndReport(
  interaction: AdminCommand | Press,
  services: Services,
  input: ImportInput,
): Promise<Reply> {
  const { guild, guildId, locale } = interaction;
  const texts = textsFor(interaction);
  let lastEdit: Promise<unknown> = Promise.resolve();
  const { importForAdmin } = await import("../transfer/import.js");
  const report = await importForAdmin(actorOf(interaction), services, {
    ...input,
    locale,
    onProgress(done: number, total: number): void {
      const progress = { ...answer([texts.transfer.report.progress(done, total)]), attachments: [] };
      lastEdit = lastEdit
        .then(() => interaction.editReply(progress))
        .catch((err: unknown) => services.logger.debug({ err }, "An import's progress was not shown"));
    },
  });
  // Progress that arrived late would replace the report.
  await lastEdit;
  const notes = report.notes.map((note) => note(texts));
  const doubts = doubtLines(report.doubts, texts);
  const failures = failureLines(report.failures, texts, (error) => explain(error, texts, services));
  const filters = filterLines(report.rows, texts);
  if (report.isDryRun) {
    const summary = texts.transfer.question.summary(
      report.added,
      report.changed,
      report.unchanged,
      failures.length,
    );
    const buttons = answerButtons(interaction, answersAbout(input, texts), services, input.bytes.length);
    return {
      ...reportReply([summary, ...notes], [...doubts, ...failures, ...filters], texts),
      components: rowsOf(buttons),
    };
  }
  // The report must arrive even if the store has just failed.
  const view = await readGuild(actorOf(interaction), services).then(
    (record) => ({ guild, record, texts }),
    (err: unknown) => void services.logger.warn({ err, guildId }, "Could not check the imported watches"),
  );
  const summary = [
    ...summaryLines(report, texts),
    ...notes,
    ...(view ? warningsByWatch(view, services.platforms) : []),
  ];
  return {
    ...reportReply(summary, [...failures, ...doubts, ...filters], texts),
    components: rowsOf(view ? checkRolesButtons(view) : []),
  };
}

/** Either answer judges every row again, by the rights that the admin has then. */
function answersAbout(input: ImportInput, { transfer }: Texts): Answer[] {
  const { id } = input.defaultChannel;
  return (["drop", "keep"] as const).map((ifDoubtful) => ({
    label: transfer.question[ifDoubtful],
    style: ifDoubtful === "drop" ? ButtonStyle.Primary : ButtonStyle.Secondary,
    run(press: Press, services: Services): Promise<Reply> {
      const defaultChannel = id === press.channelId ? { id, permissions: press.memberPermissions } : { id };
      return importAndReport(press, services, { ...input, defaultChannel, ifDoubtful });
    },
  }));
}

/** If the report does not fit in a message, all of it goes in a file as well. */
function reportReply(summary: readonly string[], rows: readonly string[], { transfer }: Texts): Reply {
  const items = rows.map((line) => `- ${line}`);
  const lines = [...summary, ...items];
  if (lines.join("\n").length <= MAX_CONTENT_LENGTH) return answer(lines);
  const whole = withoutMarkdown([...summary, ...rows].join("\n"));
  return {
    ...answer([...summary, transfer.report.attached, ...items]),
    files: [{ name: "import-report.txt", attachment: Buffer.from(whole) }],
  };
}
