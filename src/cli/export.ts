import { writeFile } from "node:fs/promises";
import { loadEnvironment } from "../app/environment.js";
import { assertNoProblems, parseSettings } from "../app/settings.js";
import { silentLogger } from "../sdk/logger.js";
import type { Database } from "../store/database.js";
import { isFollowerId } from "../store/followers.js";
import { checkFormat } from "../store/format.js";
import { readDatabase } from "../store/open.js";
import type { GuildRecord } from "../store/records/guild.js";
import { createStore } from "../store/store.js";
import { CorruptRecordError } from "../store/table.js";
import { writeCsv, writeJson } from "../transfer/export.js";
import { type Follower, followerFields } from "../transfer/followers.js";
import { MAX_BYTES } from "../transfer/read/size.js";
import { printError } from "./output.js";

export interface ExportOptions {
  format?: "json" | "csv";
  server?: string[];
  output?: string;
}

export async function exportCommand({ format, server, output }: ExportOptions): Promise<void> {
  const { settings, problems } = parseSettings({ DATABASE_URL: loadEnvironment().DATABASE_URL });
  assertNoProblems(problems);
  const database = await readDatabase(settings.databaseUrl);
  const { guilds, followers } = await readRecords(database, server).finally(() => database.close());

  const isCsv = format ? format === "csv" : /\.csv$/i.test(output ?? "");
  const text = isCsv ? writeCsv(guilds) : writeJson(guilds, followers.length > 0 ? followers : undefined);
  if (output) await writeFile(output, text, { mode: 0o600 });
  else process.stdout.write(text);
  if (Buffer.byteLength(text) > MAX_BYTES) {
    printError(
      "This export is too big to import in one piece. Split it with --server, or use onair migrate.",
    );
  }
}

/** Servers that have removed the bot are left out, unless they are asked for. */
async function readRecords(
  database: Database,
  wanted: string[] | undefined,
): Promise<{ guilds: Map<string, GuildRecord>; followers: Follower[] }> {
  await checkFormat(database);
  const table = createStore(database, silentLogger).guilds;
  const ids = await table.ids();
  const unknown = wanted?.find((id) => !ids.includes(id));
  if (unknown) throw new Error(`Nothing is stored for the server ${unknown}.`);

  const guilds = new Map<string, GuildRecord>();
  const followers: Follower[] = [];
  for await (const [id, guild] of table.read(wanted ?? ids.sort())) {
    if (guild instanceof CorruptRecordError) {
      printError(guild.message);
      process.exitCode = 1;
    } else if (isFollowerId(id)) {
      if (guild.watches.length > 0) followers.push(followerFields(id, guild));
    } else if (wanted || guild.removedAt === undefined) guilds.set(id, guild);
  }
  return { guilds, followers };
}
