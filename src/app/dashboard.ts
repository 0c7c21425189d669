import type { Server } from "node:http";
import { DefaultRestOptions, REST } from "discord.js";
import { RestActors } from "../admin/rest-actors.js";
import { isLongProfileLimit } from "../discord/own-profile.js";
import type { Services } from "../discord/services.js";
import { type PageOptions, serveDashboard } from "../http/dashboard.js";
import { sleep } from "../sdk/index.js";
import type { Coordinator } from "../store/coordinator.js";
import { HOUR } from "../util/time.js";
import { plainHttpWarning } from "./dashboard-address.js";
import { explainPortRefusal } from "./port-refusal.js";
import type { Settings } from "./settings.js";

interface DashboardOptions {
  token: string;
  origin: string;
  port: number;
  settings: Settings;
  services: Services;
  coordinator: Coordinator;
  page?: PageOptions;
}

/** Serves the dashboard and its API. It needs no gateway, so any process of a cluster can answer. */
export async function startDashboard(options: DashboardOptions): Promise<Server> {
  const { token, origin, port, settings, services, coordinator, page } = options;
  const { clock, logger, credentials } = services;
  const rest = new REST({
    api: settings.discordApiUrl,
    rejectOnRateLimit: isLongProfileLimit,
    async makeRequest(url, init): ReturnType<typeof DefaultRestOptions.makeRequest> {
      await services.announcer.paceReply();
      return DefaultRestOptions.makeRequest(url, init);
    },
  }).setToken(token);
  const actors = new RestActors(rest, clock);
  const host = settings.dashboardUrl ? settings.bindAddress : "127.0.0.1";
  const server = await serveDashboard({ origin, services, actors }, { port, host }, page).catch(
    explainPortRefusal("DASHBOARD_PORT", port),
  );

  coordinator.lead("credential-expiry", async ({ signal }) => {
    for (;;) {
      await credentials.deleteExpired();
      await sleep(clock, HOUR, signal);
    }
  });
  logger.info({ url: origin }, "The dashboard is on: run /dashboard in Discord to sign in");
  const warning = plainHttpWarning(settings);
  if (warning) logger.warn({}, warning);
  return server;
}
