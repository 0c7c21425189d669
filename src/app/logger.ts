import { type DestinationStream, type Logger, pino } from "pino";
import { withSourceLines } from "../util/source-lines.js";
import type { Settings } from "./settings.js";

const REDACTED = "[redacted]";
/** Blanking a shorter value would garble the log and hide nothing. */
const MIN_SECRET_LENGTH = 4;

/** Secrets that no setting holds: interaction tokens in discord.js's URLs, keys in queries, and access tokens. */
const SECRET_PATTERNS = [
  /(\/(?:interactions|webhooks)\/\d+\/)[\w.-]+/g,
  /([?&](?:key|token|sig|client_secret)=)[^&\s"\\]+/gi,
  /(\b(?:Bearer|OAuth|Basic) )[\w.~+/=-]{16,}/g,
  /(:\/\/[^\s:/@"]*:)[^\s@/"]+(?=@)/g,
];

/** Returns a function that blanks these secrets, however they are quoted, and anything that looks like one. */
export function createRedactor(secrets: readonly (string | undefined)[]): (text: string) => string {
  const spellings = secrets
    .flatMap((secret = "") => [secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret)])
    .filter((spelling) => spelling.length >= MIN_SECRET_LENGTH)
    .sort((a, b) => b.length - a.length);
  return (original) =>
    SECRET_PATTERNS.reduce(
      (text, pattern) => text.replace(pattern, `$1${REDACTED}`),
      spellings.reduce((text, spelling) => text.replaceAll(spelling, REDACTED), original),
    );
}

/** Redacts each finished line, so that a secret is caught wherever in a record it turns up. */
export function createLogger(
  { logLevel, discordToken }: Pick<Settings, "logLevel" | "discordToken">,
  pluginSecrets: readonly string[],
  destination?: DestinationStream,
  namesOf: (fields: Record<string, unknown>) => object = () => ({}),
): Logger {
  return pino(
    {
      level: logLevel,
      base: { pid: process.pid },
      formatters: { log: (fields) => ({ ...fields, ...namesOf(fields) }) },
      serializers: { err: describeError },
      hooks: { streamWrite: createRedactor([discordToken, ...pluginSecrets]) },
    },
    destination,
  );
}

/** Leaves out an error's own fields: discord.js attaches whole request bodies, with members' text. */
function describeError(error: unknown, depth = 0): unknown {
  if (!(error instanceof Error)) return String(error);
  const { name, message, stack, cause } = error;
  const code = "code" in error ? error.code : undefined;
  return {
    type: name,
    message,
    code,
    stack: stack && withSourceLines(stack),
    cause: cause && depth < 3 ? describeError(cause, depth + 1) : undefined,
  };
}
