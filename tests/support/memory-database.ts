import { createKeyv, type Database } from "../../src/store/database.js";

export function openMemoryDatabase(rows = new Map<string, string>()): Database {
  return {
    keyv: createKeyv(rows),
    keys: async (prefix) => [...rows.keys()].filter((key) => key.startsWith(prefix)),
    close: async () => {},
  };
}
