import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { loadEnvironment } from "../app/environment.js";
import { loadPlugins } from "../app/load-plugins.js";
import { escapeUserText } from "../cards/text.js";
import { catalogues } from "../i18n/index.js";
import { Refusal } from "../i18n/refusal.js";
import { messageOf } from "../sdk/errors.js";
import { UnifiedClient } from "../sdk/index.js";
import {
  doubtLines,
  type Failure,
  failureLines,
  filterLines,
  summaryLines,
} from "../transfer/apply/report.js";
import { readImportFile } from "../transfer/read/file.js";
import { parseReference } from "../transfer/read/reference.js";
import { MAX_BYTES } from "../transfer/read/size.js";
import { ENCODINGS, type Encoding } from "../util/decode-text.js";
import { withoutMarkdown } from "../util/without-markdown.js";
import { dryRun } from "./import/dry-run.js";
import { print, printError } from "./output.js";

export interface ImportOptions {
  dryRun?: boolean;
  channel?: string;
  encoding?: string;
}

const texts = catalogues.en;

export async function importCommand(file: string, options: ImportOptions): Promise<void> {
  try {
    await importFile(file, options);
  } catch (error) {
    throw error instanceof Refusal ? new Error(withoutMarkdown(error.message)) : error;
  }
}

async function importFile(file: string, options: ImportOptions): Promise<void> {
  const channelId = channelIdOf(options.channel);
  const contents = await readImportFile(await readUpToLimit(file), {
    encoding: encodingOf(options.encoding),
    locale: Intl.DateTimeFormat().resolvedOptions().locale,
  });
  const environment = loadEnvironment();
  const loaded = await loadPlugins(environment);
  for (const warning of loaded.skipped) printError(warning);
  printRemarks((contents.notes ?? []).map((note) => note(texts)));

  if (options.dryRun) {
    const { warnings, failures } = dryRun(
      contents.rows,
      UnifiedClient.create({ plugins: loaded.plugins }),
      channelId,
    );
    printRemarks(warnings);
    return printFailures(failures);
  }
  // Only a real import loads discord.js and the database's driver.
  const { importAsOperator } = await import("./import/operator.js");
  const report = await importAsOperator(contents, { environment, loaded, channelId }, (done, total) =>
    printError(texts.transfer.report.progress(done, total)),
  );
  printRemarks([...filterLines(report.rows, texts), ...doubtLines(report.doubts, texts), ...report.warnings]);
  printFailures(report.failures);
  for (const line of summaryLines(report, texts)) print(line);
  const { followerFailures } = report;
  for (const line of followerFailures) printError(line);
  if (followerFailures.length > 0) process.exitCode = 1;
  if (contents.followers)
    print(`Members whose follows were imported: ${contents.followers.length - followerFailures.length}.`);
}

/** Reads one byte too many at most, which is enough to refuse the file. */
async function readUpToLimit(file: string): Promise<Buffer> {
  try {
    return await buffer(createReadStream(file, { end: MAX_BYTES }));
  } catch (error) {
    throw new Error(`Cannot read ${file}: ${messageOf(error)}`);
  }
}

function channelIdOf(option: string | undefined): string | undefined {
  if (option === undefined) return undefined;
  const channel = parseReference("channel", option);
  if ("id" in channel) return channel.id;
  throw new Error(`--channel takes a Discord channel's id, which "${option}" is not.`);
}

/** Takes any standard name of an encoding, such as `gbk` or `cp1250`. */
function encodingOf(option: string | undefined): Encoding | undefined {
  if (option === undefined) return undefined;
  const encoding = ENCODINGS.find((name) => name === standardName(option).replace("gbk", "gb18030"));
  if (!encoding) throw new Error(`--encoding takes one of ${ENCODINGS.join(", ")}.`);
  return encoding;
}

function standardName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return label;
  }
}

function printRemarks(lines: readonly string[]): void {
  for (const line of lines) printError(withoutMarkdown(line));
}

function printFailures(failures: readonly Failure[]): void {
  printRemarks(failureLines(failures, texts, explain));
  if (failures.length > 0) process.exitCode = 1;
}

/** Unlike a member, the operator is shown an error's own message. */
function explain(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  return escapeUserText(messageOf(error), 500);
}
