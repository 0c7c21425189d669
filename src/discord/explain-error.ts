import { DiscordAPIError } from "discord.js";
import { codeList, escapeUserText, timeTag } from "../cards/text.js";
import type { Texts } from "../i18n/index.js";
import { Refusal } from "../i18n/refusal.js";
import {
  PlatformDisabledError,
  QuotaExhaustedError,
  RateLimitError,
  UnavailableError,
  UnifiedLiveError,
  UnlistedHostError,
  UnsupportedError,
} from "../sdk/index.js";
import { UNOFFICIAL_ROUTES_VARIABLE } from "../sdk/rest/unofficial-routes.js";
import { CorruptRecordError, WriteError } from "../store/table.js";
import { lacksTwoFactor } from "./errors.js";
import { askToList } from "./platform-checks.js";
import type { Services } from "./services.js";

type Context = Pick<Services, "platforms" | "clock">;

const MAX_REASON_LENGTH = 300;
const DEFAULT_RETRY_SECONDS = 60;

/** A short reply that names the cause and the way out. It never repeats an error's own message. */
export function explain(error: unknown, texts: Texts, context: Context): string {
  const { errors } = texts.members;
  if (error instanceof Refusal) return error.phrase(texts);
  if (error instanceof UnifiedLiveError) return explainPlatformError(error, texts, context);
  if (error instanceof CorruptRecordError) return errors.corrupt;
  if (error instanceof WriteError) return errors.notSaved;
  if (lacksTwoFactor(error)) return errors.twoFactor;
  if (error instanceof DiscordAPIError && error.status === 403) return errors.forbidden;
  return errors.unknown;
}

function explainPlatformError(error: UnifiedLiveError, texts: Texts, { platforms, clock }: Context): string {
  const { errors } = texts.members;
  const isKnown = platforms.platforms().includes(error.platform);
  const label = isKnown ? platforms.platform(error.platform).appearance.label : error.platform;
  const platform = escapeUserText(label, 64);

  if (needsUnofficialRoute(error))
    return errors.unofficialOff(platform, codeList([UNOFFICIAL_ROUTES_VARIABLE]));
  if (error instanceof PlatformDisabledError) return errors.platformOff(platform, codeList(error.variables));
  if (error instanceof UnlistedHostError) return askToList({ ...error, label }, texts);
  if (error instanceof UnsupportedError)
    return errors.unsupported(platform, escapeUserText(error.reason, MAX_REASON_LENGTH));
  if (error instanceof UnavailableError)
    return errors.unavailable(platform, escapeUserText(error.reason, MAX_REASON_LENGTH));
  if (error instanceof QuotaExhaustedError)
    return errors.quota(platform, timeTag(error.details.resetsAt.getTime()));
  if (error instanceof RateLimitError) {
    return errors.rateLimited(
      platform,
      timeTag(clock.now() + (error.retryAfter ?? DEFAULT_RETRY_SECONDS) * 1000),
    );
  }
  if (error.code.startsWith("AUTHENTICATION_")) return errors.credentials(platform);
  if (error.code.startsWith("NETWORK_")) return errors.network(platform);
  if (error.code.startsWith("PARSE_")) return errors.unreadable(platform);
  switch (error.code) {
    case "NOT_FOUND":
      return errors.notFound(platform);
    case "VALIDATION_INVALID_URL":
      return errors.unknownLink;
    case "VALIDATION_INVALID_INPUT":
      return errors.invalidInput(platform);
    case "PLATFORM_NOT_FOUND":
      return errors.unknownPlatform(platform);
    default:
      return errors.unknown;
  }
}

function needsUnofficialRoute(error: UnifiedLiveError): boolean {
  if (error instanceof PlatformDisabledError) return error.variables.includes(UNOFFICIAL_ROUTES_VARIABLE);
  return error instanceof UnavailableError && error.reason.includes(UNOFFICIAL_ROUTES_VARIABLE);
}

/** The platform's doing, or the link's, rather than the bot's. */
export function isLookupFailure(error: unknown): error is UnifiedLiveError {
  return error instanceof UnifiedLiveError && error.code !== "INTERNAL";
}
