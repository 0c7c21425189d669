/** The part of Keyv's interface that we use. */
export interface KeyValueStore {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<unknown>;
  delete(key: string): Promise<unknown>;
}

/** Keyv reports a failed write by returning false, unless it was made with `throwOnErrors`. */
export async function write(store: KeyValueStore, key: string, value: unknown): Promise<void> {
  if ((await store.set(key, value)) === false) throw new Error(`The store did not save "${key}"`);
}
