import { migrate } from "../store/transfer.js";
import { print } from "./output.js";

export async function migrateCommand({ from, to }: { from: string; to: string }): Promise<void> {
  const count = await migrate(from, to);
  print(`Copied and verified. Records: ${count}.\nSet DATABASE_URL to the new database and start Onair.`);
}
