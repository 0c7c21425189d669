import { type BatchResult, NotFoundError, type Page, type RestRequest } from "../../sdk/index.js";
import type { TwitchContext } from "./arguments.js";
import { type HelixList, listSchema } from "./schemas.js";

/** The most ids in a call, and the most items on a page. */
export const HELIX_LIMIT = 100;

export async function getList(
  rest: TwitchContext,
  path: string,
  query: RestRequest["query"],
): Promise<HelixList> {
  return (await rest.request({ method: "GET", path, query, schema: listSchema })).data;
}

/** Asks nothing when there is no id, since a call without a selector is an error or lists the whole site. */
export async function getByIds(
  rest: TwitchContext,
  path: string,
  ids: readonly string[],
): Promise<unknown[]> {
  return ids.length > 0 ? (await getList(rest, path, { id: [...new Set(ids)] })).data : [];
}

export function pageSize(wanted: number | undefined): string {
  return String(Math.min(HELIX_LIMIT, Math.max(1, Math.trunc(wanted ?? 20))));
}

/** The one value that a batch was asked for. */
export function only<Value>(rest: TwitchContext, id: string, { values, errors }: BatchResult<Value>): Value {
  const value = values.get(id);
  if (value === undefined) throw errors.get(id) ?? new NotFoundError(rest.platform, id);
  return value;
}

export function toPage<Item>({ data, pagination }: HelixList, items: Item[]): Page<Item> {
  const cursor = data.length > 0 ? pagination?.cursor : undefined;
  return { items, cursor, hasMore: cursor !== undefined };
}
