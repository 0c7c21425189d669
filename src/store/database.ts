import { Keyv, type KeyvOptions } from "keyv";

/** Keyv, and the one thing it does badly: listing keys. */
export interface Database {
  readonly keyv: Keyv;
  /** Every key that starts with `prefix`. */
  keys(prefix: string): Promise<string[]>;
  close(): Promise<void>;
}

/** Stands for a row that is not even a Keyv entry. Keyv would call it absent, and it would be overwritten. */
export const UNREADABLE = Symbol("unreadable");

/** Keys and values are stored as they are, in plain JSON, and failures throw. */
export function createKeyv(store: KeyvOptions["store"]): Keyv {
  const keyv = new Keyv({ store, useKeyPrefix: false, throwOnErrors: true, serialize: JSON.stringify });
  keyv.deserialize = <Value>(text: string): { value?: Value } => ({ value: unwrap(text) as Value });
  return keyv;
}

function unwrap(text: string): unknown {
  try {
    return JSON.parse(text).value ?? UNREADABLE;
  } catch {
    return UNREADABLE;
  }
}

export function openMemoryDatabase(rows = new Map<string, string>()): Database {
  return {
    keyv: createKeyv(rows),
    keys: async (prefix) => [...rows.keys()].filter((key) => key.startsWith(prefix)),
    close: async () => {},
  };
}
