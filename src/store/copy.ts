import { createHash } from "node:crypto";
import { z } from "zod";
import { FORMAT_KEY } from "./format.js";
import type { Connection } from "./sql.js";

const PAGE_SIZE = 200;

const rowsSchema = z.array(z.object({ key: z.string(), value: z.string().nullable() }));

type Row = z.infer<typeof rowsSchema>[number];

/**
 * Copies every row as it is, a corrupt one too, and returns their number. The copy is one transaction,
 * committed only once it reads back equal to the source, so a failure leaves the target empty.
 */
export async function copyRows(source: Connection, target: Connection): Promise<number> {
  await source.query("BEGIN");
  await target.query("BEGIN");
  await requireEmpty(target);
  let count = 0;
  for await (const page of pages(source)) {
    await insert(target, page);
    count += page.length;
  }
  if ((await digest(target)) !== (await digest(source))) {
    throw new Error("The copy differs from the source, so it was discarded.");
  }
  await target.query("COMMIT");
  return count;
}

async function requireEmpty({ query }: Connection): Promise<void> {
  const rows = await query("SELECT key FROM keyv WHERE key <> $1 LIMIT 1", [FORMAT_KEY]);
  if (rows.length > 0) throw new Error("The target already holds data. Nothing was changed.");
  await query("DELETE FROM keyv");
}

/** Both databases order keys by their bytes. */
async function* pages({ query }: Connection): AsyncGenerator<Row[]> {
  const sql = `SELECT key, CAST(value AS TEXT) AS value FROM keyv WHERE key > $1 ORDER BY key LIMIT ${PAGE_SIZE}`;
  for (let after: string | undefined = ""; after !== undefined; ) {
    const page: Row[] = rowsSchema.parse(await query(sql, [after]));
    if (page.length > 0) yield page;
    after = page.at(-1)?.key;
  }
}

async function insert({ query }: Connection, rows: readonly Row[]): Promise<void> {
  const slots = rows.map((_, index) => `($${2 * index + 1}, $${2 * index + 2})`);
  const values = rows.flatMap(({ key, value }) => [key, value]);
  await query(`INSERT INTO keyv (key, value) VALUES ${slots.join(", ")}`, values);
}

async function digest(connection: Connection): Promise<string> {
  const hash = createHash("sha256");
  for await (const page of pages(connection)) hash.update(JSON.stringify(page));
  return hash.digest("hex");
}
