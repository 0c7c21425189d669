/** What a command reads from the environment and `.env`. */
interface CommandVariables {
  needs?: readonly string[];
  reads?: readonly string[];
  /** It takes the platforms' variables, also as flags. */
  platforms?: boolean;
}

const PLUGINS = ["ONAIR_PLUGINS", "UNOFFICIAL_ROUTES"];
const BOT = ["DATABASE_URL", "LOG_LEVEL", ...PLUGINS, "the others in .env.example"];

/** A command that is not listed here cannot be run. */
const COMMAND_VARIABLES: Record<string, CommandVariables> = {
  setup: {
    reads: ["DISCORD_TOKEN", "the platforms' keys", "DASHBOARD_PORT", "DASHBOARD_URL", "ONAIR_PLUGINS"],
  },
  start: { needs: ["DISCORD_TOKEN"], reads: BOT, platforms: true },
  demo: {
    reads: ["LOG_LEVEL", `with --live also ${PLUGINS.join(", ")} and the keys below`],
    platforms: true,
  },
  doctor: { needs: ["DISCORD_TOKEN"], reads: BOT, platforms: true },
  match: { reads: ["ONAIR_PLUGINS"], platforms: true },
  resolve: { reads: PLUGINS, platforms: true },
  streams: { reads: PLUGINS, platforms: true },
  plugins: { reads: PLUGINS, platforms: true },
  backup: { reads: ["DATABASE_URL"] },
  import: {
    needs: ["DISCORD_TOKEN, except with --dry-run"],
    reads: ["DATABASE_URL", "MAX_WATCHES_PER_SERVER", "MAX_FOLLOWS_PER_MEMBER", ...PLUGINS],
    platforms: true,
  },
  export: { reads: ["DATABASE_URL"] },
  erase: { needs: ["DISCORD_TOKEN, unless a running bot holds the SQLite file"], reads: ["DATABASE_URL"] },
  migrate: {},
  "new-plugin": {},
};

export function variablesOf(command: string): CommandVariables {
  const variables = COMMAND_VARIABLES[command];
  if (!variables) throw new Error(`List the variables of "${command}" in COMMAND_VARIABLES.`);
  return variables;
}

/** The section of a command's help that names them. */
export function describeVariables({ needs, reads }: CommandVariables): string {
  const lines = [needs && `Needs ${needs.join(", ")}`, reads && `Reads ${reads.join(", ")}`].filter(Boolean);
  return ["\nVariables, from the environment or .env:", ...(lines.length > 0 ? lines : ["None"])].join(
    "\n  ",
  );
}
