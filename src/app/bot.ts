import type { Server } from "node:http";
import type { DestinationStream, Logger } from "pino";
import { connectToDiscord } from "../announce/api/connect.js";
import type { Engine } from "../discord/services.js";
import type { PageOptions } from "../http/dashboard.js";
import { systemClock as clock } from "../sdk/clock.js";
import { messageOf } from "../sdk/errors.js";
import type { OpenSocket, PlatformPlugin } from "../sdk/index.js";
import { locate } from "../store/location.js";
import { openSocket } from "../watch/push/open-socket.js";
import { openBackend } from "./backend.js";
import { dashboardOrigin } from "./dashboard-address.js";
import { type Application, fetchApplication, inviteUrl } from "./discord-application.js";
import { discordNamesOf } from "./discord-names.js";
import { startEngine } from "./engine.js";
import { answerErasureRequests } from "./erasure-requests.js";
import { openGateway } from "./gateway.js";
import { loadPlugins } from "./load-plugins.js";
import { createLogger } from "./logger.js";
import type { Environment } from "./outside-plugins.js";
import { explainPortRefusal } from "./port-refusal.js";
import { assertNoProblems, parseSettings } from "./settings.js";

const NO_TOKEN =
  "DISCORD_TOKEN is not set. Run `onair setup` in a terminal, or put it in .env (see .env.example). To try Onair without an account, run `onair demo`.";
const NO_PRESENCE =
  "Members' Streaming status is not seen: turn on the Presence intent in the Developer Portal (Bot page), then restart";

export interface BotOptions {
  environment: Environment;
  /** How the platforms are reached. The real network by default. */
  fetch?: typeof globalThis.fetch;
  openSocket?: OpenSocket;
  /** It gets JSON lines. By default they go to standard output, made readable if that is a terminal. */
  log?: DestinationStream;
  dashboardPage?: PageOptions;
}

export interface Bot {
  engine: Engine;
  logger: Logger;
  /** Settles with the cause if the bot cannot go on. It must still be stopped. */
  failure: Promise<Error>;
  stop(): Promise<void>;
}

/** Wires the whole bot together. Sapphire's container is global, so a process can do this once. */
export async function startBot(options: BotOptions): Promise<Bot> {
  const { settings, problems } = parseSettings(options.environment);
  const { plugins, secrets, skipped, ...loaded } = await loadPlugins(options.environment);
  const token = settings.discordToken;
  assertNoProblems([...problems, ...loaded.problems]);
  if (!token) throw new Error(NO_TOKEN);
  const logger = createLogger(settings, secrets, options.log ?? (await terminalLog()), discordNamesOf);

  const closers: (() => Promise<unknown>)[] = [];
  const stop = async (): Promise<void> => {
    for (const close of closers.splice(0).reverse()) {
      await close().catch((err: unknown) => logger.error({ err }, "Something did not close cleanly"));
    }
  };
  let fail: (error: Error) => void = () => {};
  const failure = new Promise<Error>((resolve) => {
    fail = resolve;
  });

  try {
    const backend = await openBackend(settings.databaseUrl, clock, logger);
    const { database, coordinator } = backend;
    closers.push(
      () => database.close(),
      () => coordinator.close(),
    );
    const application = await fetchApplication({ token, apiUrl: settings.discordApiUrl });
    logStartUp(logger, application, plugins, skipped);
    for (const plugin of plugins) void logReadiness(logger, plugin);

    const engine = await startEngine({
      settings,
      plugins,
      backend,
      callDiscord: connectToDiscord(token, settings.discordApiUrl),
      fetch: options.fetch,
      openSocket: options.openSocket ?? openSocket,
      clock,
      logger,
    });
    if (locate(settings.databaseUrl).kind === "sqlite") answerErasureRequests(backend, engine.eraser, clock);
    if (settings.publicUrl && settings.webhookPort) {
      const { serveWebhooks } = await import("../http/webhooks.js");
      const address = { port: settings.webhookPort, host: settings.bindAddress };
      const server = await serveWebhooks(engine.webhooks, address, logger).catch(
        explainPortRefusal("WEBHOOK_PORT", address.port),
      );
      closers.push(() => closeServer(server));
    }
    const { maxWatchesPerServer, dashboardPort: port } = settings;
    const origin = dashboardOrigin(settings);
    const { canReadMessages, canReadPresences, allowsUserInstall } = application;
    const { maxFollowsPerMember, memberStreams } = settings;
    if (memberStreams === "on" && !canReadPresences) logger.warn(NO_PRESENCE);
    const services = {
      ...engine,
      clock,
      logger,
      maxWatchesPerServer,
      maxFollowsPerMember,
      memberStreamSources: {
        status: memberStreams === "on" && canReadPresences,
        voice: memberStreams !== "off",
      },
      canReadMessages,
      allowsUserInstall,
      dashboardOrigin: origin,
    };
    if (origin && port) {
      const { startDashboard } = await import("./dashboard.js");
      const page = options.dashboardPage;
      const server = await startDashboard({ token, origin, port, settings, services, coordinator, page });
      closers.push(() => closeServer(server));
    }
    const gateway = await openGateway({ token, settings, services, coordinator, logger, onFatal: fail });
    closers.push(() => gateway.close());
    if (settings.httpPort) {
      const { serveHealth } = await import("../http/health.js");
      const address = { port: settings.httpPort, host: settings.bindAddress };
      const server = await serveHealth(engine, { database, gateway }, address, logger);
      closers.push(() => closeServer(server));
    }
    return { engine, logger, failure, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function terminalLog(): Promise<DestinationStream | undefined> {
  return process.stdout.isTTY ? (await import("./readable-log.js")).readableLog(process.stdout) : undefined;
}

function logStartUp(
  logger: Logger,
  application: Application,
  plugins: readonly PlatformPlugin[],
  skipped: string[],
): void {
  logger.info({ application: application.name, invite: inviteUrl(application) }, "Starting");
  for (const sentence of skipped) logger.warn(sentence);
  for (const { name, appearance, missingVariables, keylessOperations, arguments: declared } of plugins) {
    if (missingVariables.length === 0) continue;
    const variables = missingVariables.join(" and ");
    const asksForKeys = declared.some(({ variable }) => missingVariables.includes(variable));
    const hint = asksForKeys ? ", or run `npx onair setup`" : "";
    const advice =
      keylessOperations.length > 0
        ? `shows links only: set ${variables} to watch channels`
        : `is off: set ${variables} to turn it on`;
    logger.info({ platform: name }, `${appearance.label} ${advice}${hint}`);
  }
  if (!application.canReadMessages) {
    logger.warn(
      "Unfurling is off: turn on the Message Content intent in the Developer Portal (Bot page), then restart",
    );
  }
}

/** The start does not wait for it, and the plugin stays on, since what it lacks can be installed while the bot runs. */
async function logReadiness(logger: Logger, plugin: PlatformPlugin): Promise<void> {
  if (!plugin.checkReady || plugin.missingVariables.length > 0) return;
  const fields = { platform: plugin.name };
  try {
    logger.info(fields, await plugin.checkReady());
  } catch (error) {
    logger.warn(fields, messageOf(error));
  }
}

function closeServer(server: Server): Promise<unknown> {
  return new Promise((resolve) => server.close(resolve).closeAllConnections());
}
