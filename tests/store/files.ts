import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import sqlite3 from "sqlite3";
import { onTestFinished } from "vitest";

export const VERSION_1 = readFileSync(join(import.meta.dirname, "fixtures/version-1.sql"), "utf8");

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "onair-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs `script` on a SQLite file with none of our code, and returns the rows that the file then holds. */
export async function rowsOf(path: string, script = "") {
  const file = new sqlite3.Database(path);
  await promisify(file.exec.bind(file))(script);
  const rows = await promisify(file.all.bind(file))("SELECT key, value FROM keyv ORDER BY key");
  await promisify(file.close.bind(file))();
  return rows as { key: string; value: string }[];
}
