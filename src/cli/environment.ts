import { existsSync, readFileSync } from "node:fs";
import { parseEnv } from "node:util";

export const ENV_FILE = ".env";

/** Adds the variables of `.env` to the environment. One that is already set, and not empty, wins. */
export function loadEnvironment(): NodeJS.ProcessEnv {
  const fromFile = existsSync(ENV_FILE) ? parseEnv(readFileSync(ENV_FILE, "utf8")) : {};
  for (const [name, value] of Object.entries(fromFile)) process.env[name] ||= value;
  return process.env;
}
