import { lookup as systemLookup } from "node:dns";
import { BlockList, isIP, type LookupFunction } from "node:net";
import { Agent, buildConnector } from "undici";
import { UnavailableError } from "../sdk/index.js";
import type { Fetch } from "../sdk/rest/types.js";

/** This host, private networks, carrier NAT, link-local (where clouds serve metadata), multicast and reserved. */
const PRIVATE_IPV4 = [
  ["0.0.0.0", 8],
  ["10.0.0.0", 8],
  ["100.64.0.0", 10],
  ["127.0.0.0", 8],
  // Azure serves its machines at this address, which looks public.
  ["168.63.129.16", 32],
  ["169.254.0.0", 16],
  ["172.16.0.0", 12],
  ["192.0.0.0", 24],
  ["192.168.0.0", 16],
  ["198.18.0.0", 15],
  ["224.0.0.0", 3],
] as const;
/** NAT64 and mapped addresses carry an IPv4 address in their last 32 bits, and are judged by it. */
const IPV4_CARRIERS = ["64:ff9b::", "::ffff:"];
/** Teredo and 6to4 lie within the global range, but can lead to any IPv4 address. */
const TUNNELS = [
  ["2001::", 32],
  ["2002::", 16],
] as const;

type Ranges = Record<"global" | "private", BlockList>;
let ranges: Ranges | undefined;

function createRanges(): Ranges {
  const created = { global: new BlockList(), private: new BlockList() };
  created.global.addSubnet("2000::", 3, "ipv6");
  for (const [network, bits] of TUNNELS) created.private.addSubnet(network, bits, "ipv6");
  for (const carrier of IPV4_CARRIERS) {
    created.global.addSubnet(`${carrier}0.0.0.0`, 96, "ipv6");
    for (const [network, bits] of PRIVATE_IPV4)
      created.private.addSubnet(`${carrier}${network}`, 96 + bits, "ipv6");
  }
  return created;
}

export function isPublicAddress(address: string): boolean {
  ranges ??= createRanges();
  const ipv6 = isIP(address) === 4 ? `::ffff:${address}` : address;
  return ranges.global.check(ipv6, "ipv6") && !ranges.private.check(ipv6, "ipv6");
}

function isPrivateLiteral(hostname: string): boolean {
  const address = hostname.replace(/^\[|\]$/g, "");
  return isIP(address) !== 0 && !isPublicAddress(address);
}

/**
 * A `fetch` that connects to public addresses only. It judges the very addresses that the socket is given, so a name
 * cannot resolve one way for the check and another for the connection, and every redirect is judged anew.
 */
export function publicOnly(fetch: Fetch, platform: string, lookup: LookupFunction = systemLookup): Fetch {
  const refusal = (): UnavailableError =>
    new UnavailableError(platform, "the link leads to a private address");
  const connect = buildConnector({
    lookup: (hostname, options, done) =>
      lookup(hostname, options, (error, found, family) => {
        if (error) return done(error, found, family);
        const addresses = typeof found === "string" ? [found] : found.map(({ address }) => address);
        done(addresses.every(isPublicAddress) ? null : refusal(), found, family);
      }),
  });
  // An address that is written out is never looked up.
  const dispatcher = new Agent({
    connect: (options, done) =>
      isPrivateLiteral(options.hostname) ? done(refusal(), null) : connect(options, done),
  });
  return async (input, init) => {
    // A plugin's own `fetch` may ignore the dispatcher.
    if (isPrivateLiteral(new URL(input instanceof Request ? input.url : input).hostname)) throw refusal();
    return fetch(input, Object.assign({ ...init }, { dispatcher })).catch((error: unknown) => {
      throw error instanceof Error && error.cause instanceof UnavailableError ? error.cause : error;
    });
  };
}
