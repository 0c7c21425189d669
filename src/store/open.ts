import type { Clock, Logger } from "../sdk/index.js";
import type { Coordinator } from "./coordination/coordinator.js";
import { LocalCoordinator } from "./coordination/local.js";
import type { Database } from "./database.js";
import { claimFormat } from "./format.js";
import { openSqlite, readSqlite, sqlitePath } from "./sqlite.js";

/** A database, and the way that its users work together. Close the coordinator first. */
export interface Backend {
  database: Database;
  coordinator: Coordinator;
}

/** Opens the database that `DATABASE_URL` names, for writing. */
export async function openBackend(url: string, clock: Clock, logger: Logger): Promise<Backend> {
  const database = await openSqlite(sqlitePath(url));
  await claimFormat(database);
  return { database, coordinator: new LocalCoordinator(database, clock, logger) };
}

/** Opens an existing database for reading, which a running bot does not hinder. */
export function readDatabase(url: string): Promise<Database> {
  return readSqlite(sqlitePath(url));
}
