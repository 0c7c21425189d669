import { IN_FLIGHT_MS, wasRefused } from "../api/requests.js";
import type { JobContext } from "./context.js";

interface Asking {
  /** When a request was sent that has had no answer. */
  askedAt?: number;
}

/** Stores that a request is out before sending it, so that a crash or a lost answer leaves `askedAt` set. */
export async function requestOnRecord<Result>(
  { context, save }: { context: JobContext; save(): Promise<void> },
  item: Asking,
  request: () => Promise<Result>,
): Promise<Result> {
  item.askedAt = context.clock.now();
  await save();
  try {
    const result = await request();
    item.askedAt = undefined;
    return result;
  } catch (error) {
    if (wasRefused(error)) item.askedAt = undefined;
    throw error;
  }
}

/** Whether an unanswered request may yet arrive and undo a later one. If so, asks for a run when it no longer can. */
export function isInFlight({ clock, wakeAt }: JobContext, item: Asking): boolean {
  if (item.askedAt === undefined) return false;
  // If the clock was set back, the wait starts again rather than lasting until it has caught up.
  item.askedAt = Math.min(item.askedAt, clock.now());
  if (clock.now() >= item.askedAt + IN_FLIGHT_MS) return false;
  wakeAt(item.askedAt + IN_FLIGHT_MS);
  return true;
}
