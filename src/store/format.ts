import { z } from "zod";
import type { Database } from "./database.js";

/** Raising it needs a migration from every earlier version, each with a committed fixture. */
export const FORMAT_VERSION = 1;

export const FORMAT_KEY = "format";

export const versionedSchema = z.object({ version: z.number().int().positive() });

/** Refuses data of a newer format, before anything is written to it. Returns whether the database is marked. */
export async function checkFormat({ keyv }: Pick<Database, "keyv">): Promise<boolean> {
  const stored: unknown = await keyv.get(FORMAT_KEY);
  if (stored === undefined) return false;
  const version = versionedSchema.safeParse(stored).data?.version;
  if (version === undefined) throw new Error("The database's format marker is corrupt. Restore a backup.");
  if (version > FORMAT_VERSION) {
    throw new Error(
      `The database has format ${version}, but this Onair reads up to ${FORMAT_VERSION}. Upgrade Onair; nothing was changed.`,
    );
  }
  return true;
}

export async function claimFormat(database: Pick<Database, "keyv">): Promise<void> {
  if (!(await checkFormat(database))) await database.keyv.set(FORMAT_KEY, { version: FORMAT_VERSION });
}
