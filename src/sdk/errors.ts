export type ErrorCode =
  | "NOT_FOUND"
  | AuthenticationCode
  | "RATE_LIMIT_EXCEEDED"
  | "QUOTA_EXHAUSTED"
  | NetworkCode
  | ParseCode
  | ValidationCode
  | "PLATFORM_NOT_FOUND"
  | "PLATFORM_DISABLED"
  | "HOST_NOT_LISTED"
  | "UNSUPPORTED"
  | "UNAVAILABLE"
  | "INTERNAL";

type AuthenticationCode = "AUTHENTICATION_INVALID" | "AUTHENTICATION_EXPIRED";
export type NetworkCode = "NETWORK_TIMEOUT" | "NETWORK_CONNECTION" | "NETWORK_DNS" | "NETWORK_ABORT";
type ParseCode = "PARSE_JSON" | "PARSE_RESPONSE";
type ValidationCode = "VALIDATION_INVALID_URL" | "VALIDATION_INVALID_INPUT";

export interface ErrorContext {
  platform: string;
  method?: string;
  /** Never holds a query string, where keys and tokens travel. */
  path?: string;
  status?: number;
  resourceId?: string;
}

interface Detail extends ErrorOptions, Pick<ErrorContext, "method" | "path" | "status"> {
  message?: string;
}

/** The base of every SDK error. Branch on `code`: it also holds for errors from another copy of the SDK. */
export class UnifiedLiveError extends Error {
  readonly code: ErrorCode;
  readonly context: ErrorContext;

  constructor(message: string, code: ErrorCode, context: ErrorContext, options?: ErrorOptions) {
    super(message, options?.cause === undefined ? undefined : { cause: options.cause });
    this.name = new.target.name;
    this.code = code;
    this.context = context;
  }

  get platform(): string {
    return this.context.platform;
  }
}

function contextOf(platform: string, { method, path, status }: Detail): ErrorContext {
  return { platform, method, path, status };
}

export class NotFoundError extends UnifiedLiveError {
  constructor(platform: string, resourceId: string, options?: ErrorOptions) {
    super(`${platform}: "${resourceId}" was not found`, "NOT_FOUND", { platform, resourceId }, options);
  }
}

export class AuthenticationError extends UnifiedLiveError {
  constructor(platform: string, options: Detail & { code?: AuthenticationCode } = {}) {
    const message = `${platform}: ${options.message ?? "the credentials were refused"}`;
    super(message, options.code ?? "AUTHENTICATION_INVALID", contextOf(platform, options), options);
  }
}

export class RateLimitError extends UnifiedLiveError {
  /** Seconds to wait, when the platform said. */
  readonly retryAfter: number | undefined;

  constructor(platform: string, options: ErrorOptions & { retryAfter?: number } = {}) {
    super(`${platform}: the rate limit was reached`, "RATE_LIMIT_EXCEEDED", { platform }, options);
    this.retryAfter = options.retryAfter;
  }
}

export interface QuotaDetails {
  consumed: number;
  limit: number;
  resetsAt: Date;
  requestedCost: number;
}

export class QuotaExhaustedError extends UnifiedLiveError {
  readonly details: QuotaDetails;

  constructor(platform: string, details: QuotaDetails, options?: ErrorOptions) {
    const message = `${platform}: the daily quota is spent until ${details.resetsAt.toISOString()}`;
    super(message, "QUOTA_EXHAUSTED", { platform }, options);
    this.details = details;
  }
}

/** No usable answer: a timeout, a lost connection, an abort, or a server error that outlasted the retries. */
export class NetworkError extends UnifiedLiveError {
  constructor(platform: string, code: NetworkCode, options: Detail = {}) {
    super(
      `${platform}: ${options.message ?? "the request failed"}`,
      code,
      contextOf(platform, options),
      options,
    );
  }
}

export class ParseError extends UnifiedLiveError {
  constructor(platform: string, code: ParseCode, options: Detail = {}) {
    const message = `${platform}: ${options.message ?? "the reply could not be read"}`;
    super(message, code, contextOf(platform, options), options);
  }
}

/** The caller's input is wrong. */
export class ValidationError extends UnifiedLiveError {
  constructor(code: ValidationCode, message: string, options: ErrorOptions & { platform?: string } = {}) {
    super(message, code, { platform: options.platform ?? "unknown" }, options);
  }
}

export class PlatformNotFoundError extends UnifiedLiveError {
  constructor(platform: string) {
    super(`No plugin named "${platform}" is registered`, "PLATFORM_NOT_FOUND", { platform });
  }
}

/** The plugin lacks required arguments. */
export class PlatformDisabledError extends UnifiedLiveError {
  /** The environment variables that turn it on. */
  readonly variables: readonly string[];

  constructor(platform: string, variables: readonly string[]) {
    super(`${platform} is off: set ${variables.join(" and ")}`, "PLATFORM_DISABLED", { platform });
    this.variables = variables;
  }
}

/** The plugin calls only the hosts that its operator has listed, and this is not one of them. */
export class UnlistedHostError extends UnifiedLiveError {
  readonly host: string;
  /** The environment variable that holds the list. */
  readonly variable: string;

  constructor(platform: string, host: string, variable: string) {
    super(`${platform}: ${host} is not listed in ${variable}`, "HOST_NOT_LISTED", { platform });
    this.host = host;
    this.variable = variable;
  }
}

/** The platform has no such feature, so asking again will not help. */
export class UnsupportedError extends UnifiedLiveError {
  readonly reason: string;

  constructor(platform: string, reason: string) {
    super(`${platform}: ${reason}`, "UNSUPPORTED", { platform });
    this.reason = reason;
  }
}

/** It may exist, but the platform will not show it to us: a bot check, a password, a region, DRM. */
export class UnavailableError extends UnifiedLiveError {
  readonly reason: string;

  constructor(platform: string, reason: string, options?: ErrorOptions) {
    super(`${platform}: unavailable: ${reason}`, "UNAVAILABLE", { platform }, options);
    this.reason = reason;
  }
}

/** Gives anything thrown our base type, keeping the code of an error from `@unified-live/*` or another SDK copy. */
export function toSdkError(platform: string, error: unknown): UnifiedLiveError {
  if (error instanceof UnifiedLiveError) return error;
  const message = messageOf(error);
  if (!isForeignSdkError(error))
    return new UnifiedLiveError(message, "INTERNAL", { platform }, { cause: error });
  const copy = Object.assign(
    new UnifiedLiveError(message, error.code, error.context, { cause: error }),
    error,
  );
  const ownClass = ERROR_CLASSES.find(({ name }) => name === error.name) ?? UnifiedLiveError;
  return Object.setPrototypeOf(copy, ownClass.prototype);
}

/** An error from another copy of the SDK becomes our class of the same name, so that `instanceof` holds. */
const ERROR_CLASSES = [
  AuthenticationError,
  NetworkError,
  NotFoundError,
  ParseError,
  PlatformDisabledError,
  PlatformNotFoundError,
  QuotaExhaustedError,
  RateLimitError,
  UnavailableError,
  UnlistedHostError,
  UnsupportedError,
  ValidationError,
];

function isForeignSdkError(error: unknown): error is UnifiedLiveError {
  return error instanceof Error && "code" in error && "context" in error && "platform" in error;
}

/** The text of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
