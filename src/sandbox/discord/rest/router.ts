import { applicationRoutes } from "./application.js";
import type { Call, Routes } from "./call.js";
import { channelRoutes } from "./channels.js";
import { eventRoutes } from "./events.js";
import { guildRoutes } from "./guilds.js";
import { interactionRoutes } from "./interactions.js";
import { memberRoutes } from "./members.js";
import { messageRoutes } from "./messages.js";
import { pinRoutes } from "./pins.js";

const ROUTES = {
  ...messageRoutes,
  ...pinRoutes,
  ...interactionRoutes,
  ...channelRoutes,
  ...guildRoutes,
  ...memberRoutes,
  ...eventRoutes,
  ...applicationRoutes,
};

/** Such as `POST /channels/:channel/messages`. */
export type Route = keyof typeof ROUTES;

export interface Match {
  route: Route;
  params: Call["params"];
  answer: Routes[string];
}

export const ROUTE_NAMES = Object.keys(ROUTES) as Route[];

const PATTERNS = ROUTE_NAMES.map((route) => ({
  route,
  pattern: new RegExp(`^${route.replace(" ", " /api/v10").replace(/:(\w+)/g, "(?<$1>[^/]+)")}$`),
}));

export function matchRoute(method: string, pathname: string): Match | undefined {
  const line = `${method} ${pathname.replaceAll("%40", "@")}`;
  const found = PATTERNS.find(({ pattern }) => pattern.test(line));
  if (!found) return undefined;
  return { route: found.route, params: { ...found.pattern.exec(line)?.groups }, answer: ROUTES[found.route] };
}
