import { REST } from "discord.js";
import { openBackend } from "../../app/backend.js";
import { fetchApplication } from "../../app/discord-application.js";
import type { LoadedPlugins } from "../../app/load-plugins.js";
import type { Environment } from "../../app/outside-plugins.js";
import { assertNoProblems, parseSettings } from "../../app/settings.js";
import { systemClock as clock } from "../../sdk/clock.js";
import { UnifiedClient } from "../../sdk/index.js";
import { silentLogger as logger } from "../../sdk/logger.js";
import { Guilds } from "../../store/guilds.js";
import { createStore } from "../../store/store.js";
import { Importer } from "../../transfer/apply/importer.js";
import type { ImportReport } from "../../transfer/apply/report.js";
import type { Contents } from "../../transfer/read/row.js";
import { Lookups } from "../../watch/lookups/lookups.js";
import { importFollowers } from "./followers.js";
import { optionWarnings } from "./option-warnings.js";
import { UncheckedTarget } from "./unchecked-target.js";

interface Setup {
  environment: Environment;
  loaded: LoadedPlugins;
  /** Where rows that name no channel post. */
  channelId: string | undefined;
}

/** Imports into every server that the file's channels are in. It shares the bot's tokens and quotas. */
export async function importAsOperator(
  contents: Contents,
  { environment, loaded, channelId }: Setup,
  onProgress: (done: number, total: number) => void,
): Promise<ImportReport & { warnings: string[]; followerFailures: string[] }> {
  const { settings, problems } = parseSettings(environment);
  assertNoProblems([...problems, ...loaded.problems]);
  const { discordToken: token, discordApiUrl: apiUrl, databaseUrl, maxWatchesPerServer } = settings;
  if (!token) {
    throw new Error(
      "Set DISCORD_TOKEN, so that each channel's server can be found. --dry-run needs no token.",
    );
  }
  await fetchApplication({ token, apiUrl });

  const { database, coordinator } = await openBackend(databaseUrl, clock, logger);
  try {
    const platforms = UnifiedClient.create({
      plugins: loaded.plugins.map((plugin) =>
        plugin.configure({ store: database.keyv, ledger: coordinator.ledger }).withPriority("background"),
      ),
    });
    const guilds = new Guilds(createStore(database, logger), coordinator);
    const services = {
      platforms,
      lookups: new Lookups({ platforms, clock, onLive: () => undefined }),
      guilds: guilds.by(undefined, clock),
      clock,
      maxWatchesPerServer,
    };
    const importer = new Importer(new UncheckedTarget(token, apiUrl, channelId), services);
    const report = await importer.run(contents, { onProgress });
    const rest = new REST({ api: apiUrl }).setToken(token);
    const limit = settings.maxFollowsPerMember;
    const followerFailures = await importFollowers(contents.followers ?? [], { rest, guilds, clock, limit });
    return {
      ...report,
      followerFailures,
      warnings: await optionWarnings(report.rows, { token, apiUrl }, services),
    };
  } finally {
    await coordinator.close().finally(() => database.close());
  }
}
