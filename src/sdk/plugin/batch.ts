import { chunk, forEachConcurrently, groupBy } from "../concurrency.js";
import type { BatchResult } from "../content.js";
import { NotFoundError, toSdkError, type UnifiedLiveError } from "../errors.js";

/** Builds a batch method's result. An id is not found where `read` gives nothing, and fails alone where it throws. */
export function batchOf<Value>(
  platform: string,
  ids: readonly string[],
  read: (id: string) => Value | undefined,
): BatchResult<Value> {
  const values = new Map<string, Value>();
  const errors = new Map<string, UnifiedLiveError>();
  for (const id of ids) {
    try {
      const value = read(id);
      if (value === undefined) errors.set(id, new NotFoundError(platform, id));
      else values.set(id, value);
    } catch (error) {
      errors.set(id, toSdkError(platform, error));
    }
  }
  return { values, errors };
}

interface BatchPlan<Value> {
  platform: string;
  concurrency: number;
  size: number;
  fetchMany: (ids: string[]) => Promise<BatchResult<Value>>;
  /** Groups share no call and do not wait for each other. */
  groupOf?: (id: string) => string;
}

/** Splits `ids` into calls. A call that fails becomes an error for its own ids and no others. */
export async function runBatch<Value>(
  plan: BatchPlan<Value>,
  ids: readonly string[],
): Promise<BatchResult<Value>> {
  const { platform, concurrency, size, fetchMany, groupOf } = plan;
  const values = new Map<string, Value>();
  const errors = new Map<string, UnifiedLiveError>();
  const call = async (part: string[]): Promise<void> => {
    try {
      const result = await fetchMany(part);
      for (const id of part) {
        const value = result.values.get(id);
        if (value !== undefined) values.set(id, value);
        else errors.set(id, toSdkError(platform, result.errors.get(id) ?? new NotFoundError(platform, id)));
      }
    } catch (thrown) {
      const error = toSdkError(platform, thrown);
      for (const id of part) errors.set(id, error);
    }
  };
  const groups = groupBy(new Set(ids), (id) => groupOf?.(id));
  await Promise.all(
    [...groups.values()].map((group) => forEachConcurrently(chunk(group, size), concurrency, call)),
  );
  return { values, errors };
}

/** Lets a single lookup stand in for a batch method, at a batch size of one. */
export function oneByOne<Value>(fetchOne: (id: string) => Promise<Value>): BatchPlan<Value>["fetchMany"] {
  return async (ids) => ({
    values: new Map(await Promise.all(ids.map(async (id) => [id, await fetchOne(id)] as const))),
    errors: new Map(),
  });
}
