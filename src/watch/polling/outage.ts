import {
  backoffMs,
  type Clock,
  type Logger,
  RateLimitError,
  type UnifiedLiveError,
} from "../../sdk/index.js";
import { HOUR, MINUTE, SECOND } from "../../util/time.js";

/** With this, polling is back within 30 s of a short outage, a timed-out attempt included. */
const SHORT_BACKOFF_MS = 15 * SECOND;
const LONG_BACKOFF_MS = MINUTE;
const LONG_OUTAGE_MS = 30 * MINUTE;
const MAX_REQUESTED_WAIT_MS = 5 * MINUTE;
const MIN_BLOCK_WAIT_MS = 15 * MINUTE;
const MAX_BLOCK_WAIT_MS = 2 * HOUR;

export interface OutageOptions {
  /** The route's host answers too many requests by blocking our address for hours, and asking prolongs that. */
  blocksAddresses?: boolean;
}

/** Notices that a service is failing as a whole, and says when to probe it again. */
export class Outage {
  #failures = 0;
  #blocks = 0;
  #state: { code: string; since: number; retryAt: number } | undefined;

  constructor(
    private readonly subject: { platform: string; route: string; host?: string },
    private readonly clock: Clock,
    private readonly logger: Logger,
    private readonly options: OutageOptions = {},
  ) {}

  get current(): { code: string; since: number; retryAt: number } | undefined {
    return this.#state;
  }

  /** Takes the errors of a call about `asked` ids. Returns true if that call ends an outage. */
  record(errors: readonly UnifiedLiveError[], asked: number): boolean {
    const [error] = errors;
    if (error && errors.length === asked && errors.every(isServiceFault)) {
      this.#fail(error);
      return false;
    }
    // An answer to a call from before the block does not lift it.
    if (this.#blocks > 0 && this.clock.now() < (this.#state?.retryAt ?? 0)) return false;
    const wasDown = this.#state !== undefined;
    if (wasDown) this.logger.info(this.subject, "The platform answers again");
    this.#state = undefined;
    this.#failures = 0;
    this.#blocks = 0;
    return wasDown;
  }

  #fail(error: UnifiedLiveError): void {
    const now = this.clock.now();
    const isBlock = this.options.blocksAddresses && error instanceof RateLimitError;
    // Calls that were under way together count as one failure.
    if (this.#state && now < this.#state.retryAt && !(isBlock && this.#blocks === 0)) return;
    if (this.#state?.code !== error.code) {
      this.logger.warn({ ...this.subject, code: error.code }, `Checks are failing: ${error.message}`);
    }
    const since = this.#state?.since ?? now;
    if (!isBlock) this.#blocks = 0;
    const maxBackoffMs = now - since < LONG_OUTAGE_MS ? SHORT_BACKOFF_MS : LONG_BACKOFF_MS;
    const backoff = isBlock
      ? Math.min(MAX_BLOCK_WAIT_MS, MIN_BLOCK_WAIT_MS * 2 ** this.#blocks++)
      : backoffMs(this.#failures++, SECOND, maxBackoffMs);
    const requestedMs = error instanceof RateLimitError ? (error.retryAfter ?? 0) * SECOND : 0;
    const retryAt = now + Math.max(backoff, Math.min(requestedMs, MAX_REQUESTED_WAIT_MS));
    this.#state = { code: error.code, since, retryAt };
  }
}

function isServiceFault({ code }: UnifiedLiveError): boolean {
  return code !== "NOT_FOUND" && !code.startsWith("VALIDATION_");
}
