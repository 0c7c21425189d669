import type { ListedHosts } from "./listed-hosts.js";
import type { RestManager } from "./manager.js";

/** Gives each listed host a manager of its own, so that no host's limit or clock counts for another. */
export function withHostManagers(
  general: RestManager,
  listed: ListedHosts,
  create: (origin: string) => RestManager,
): RestManager {
  const managers = new Map<string, RestManager>();
  const forHost = (address: string): RestManager => {
    const origin = listed.originOf(address);
    const manager = managers.get(origin) ?? create(origin);
    managers.set(origin, manager);
    return manager;
  };
  return {
    ...general,
    // Replies from many hosts say nothing of any one clock.
    clockAheadMs: general.baseUrl ? general.clockAheadMs : undefined,
    forHost,
    request: async (request) =>
      (request.host === undefined ? general : forHost(request.host)).request(request),
  };
}
