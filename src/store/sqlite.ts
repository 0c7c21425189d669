import { existsSync } from "node:fs";
import { mkdir, realpath } from "node:fs/promises";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { KeyvSqlite } from "@keyv/sqlite";
import sqlite3 from "sqlite3";
import { z } from "zod";
import { createKeyv, type Database } from "./database.js";
import { checkFormat } from "./format.js";

const BUSY_TIMEOUT_MS = 5000;
const keyRowsSchema = z.array(z.object({ key: z.string() }));

export interface SqliteDatabase extends Database {
  /** Writes a consistent copy to a file that must not exist, even while another process writes. */
  copyTo(path: string): Promise<void>;
}

export function sqlitePath(url: string): string {
  return url.replace(/^sqlite:\/\//, "");
}

/** Opens the file as its only writer, creating it if need be. */
export async function openSqlite(path: string): Promise<SqliteDatabase> {
  await mkdir(dirname(path), { recursive: true });
  const unlock = await lock(existsSync(path) ? await realpath(path) : path);
  try {
    const [database, adapter] = await connect(path);
    await adapter.query("PRAGMA journal_mode=WAL");
    return { ...database, close: () => database.close().finally(unlock) };
  } catch (error) {
    await unlock();
    throw error;
  }
}

/** Opens an existing file beside a running bot. The caller must not write. */
export async function readSqlite(path: string): Promise<SqliteDatabase> {
  if (!existsSync(path)) throw new Error(`There is no database at ${path}. Check DATABASE_URL.`);
  const [database] = await connect(path);
  return database;
}

async function connect(path: string): Promise<[SqliteDatabase, KeyvSqlite]> {
  const adapter = new KeyvSqlite({ uri: `sqlite://${path}`, busyTimeout: BUSY_TIMEOUT_MS });
  const database: SqliteDatabase = {
    keyv: createKeyv(adapter),
    async keys(prefix): Promise<string[]> {
      // A range uses the primary key, which LIKE does not.
      const range = [prefix, `${prefix}\u{10ffff}`];
      const rows = await adapter.query("SELECT key FROM keyv WHERE key >= ? AND key < ?", range);
      return keyRowsSchema.parse(rows).map(({ key }) => key);
    },
    copyTo: async (target) => void (await adapter.query("VACUUM INTO ?", target)),
    close: () => adapter.close(),
  };
  try {
    await checkFormat(database);
    return [database, adapter];
  } catch (error) {
    await adapter.close().catch(() => undefined);
    throw new Error(`Cannot open ${path}: ${error instanceof Error ? error.message : error}`, {
      cause: error,
    });
  }
}

/** An open transaction on a side file is an operating-system lock, which ends with the process however it dies. */
async function lock(path: string): Promise<() => Promise<void>> {
  const file = await new Promise<sqlite3.Database>((resolve, reject) => {
    const opened: sqlite3.Database = new sqlite3.Database(`${path}.lock`, (error) =>
      error ? reject(new Error(`Cannot write beside ${path}: ${error.message}`)) : resolve(opened),
    );
  });
  const unlock = promisify(file.close.bind(file));
  try {
    await promisify(file.exec.bind(file))("PRAGMA journal_mode=OFF; BEGIN EXCLUSIVE");
    return unlock;
  } catch (error) {
    await unlock();
    if (!String(error).includes("SQLITE_BUSY")) throw error;
    throw new Error(`Another Onair is using ${path}. Stop it first, or use PostgreSQL to run several.`);
  }
}
