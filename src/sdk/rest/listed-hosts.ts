import { UnlistedHostError } from "../errors.js";

/** A name in ASCII, an IPv4 address, or an IPv6 address in brackets. */
const HOSTNAME = /^(?:(?:[a-z\d_](?:[a-z\d_-]*[a-z\d_])?(?:\.|$))+|\[[\da-f:]+\])$/;

/**
 * The web address that a link, an id or a list's entry begins with, or undefined if it has none.
 * Its host is in lower case and in ASCII, without a final dot or the scheme's own port.
 */
export function addressOf(text: string): URL | undefined {
  const url = URL.parse(/^[a-z][a-z\d+.-]*:\/\//i.test(text) ? text : `https://${text}`);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return undefined;
  if (!HOSTNAME.test(url.hostname) || url.port === "0") return undefined;
  url.hostname = url.hostname.replace(/\.$/, "");
  return url;
}

export interface HostRules {
  /** A listed host also covers its subdomains, such as `www.`. False by default. */
  subdomains?: boolean;
  /** The path of a link that resolves on every such host. `onair doctor` and `onair setup` try each host with it. */
  samplePath?: string;
}

/** The hosts that the operator has listed for a plugin. A host includes its port, as `tube.example:8443` does. */
export class ListedHosts {
  /** By host, the origin at which it is called. */
  readonly #origins = new Map<string, string>();

  constructor(
    private readonly platform: string,
    /** The environment variable that holds the list. */
    readonly variable: string,
    entries: readonly string[],
    private readonly rules: HostRules = {},
  ) {
    for (const url of entries.map(addressOf)) if (url) this.#origins.set(url.host, url.origin);
  }

  get hosts(): string[] {
    return [...this.#origins.keys()];
  }

  /** For each host, a link that should resolve. */
  get sampleUrls(): string[] {
    const { samplePath } = this.rules;
    return samplePath ? [...this.#origins.values()].map((origin) => origin + samplePath) : [];
  }

  /** The listed host that covers a link or an id. */
  find(address: string): string | undefined {
    let host = addressOf(address)?.host;
    while (host && !this.#origins.has(host)) {
      host = this.rules.subdomains ? /\.(.+)/.exec(host)?.[1] : undefined;
    }
    return host;
  }

  /** The host that a link or an id counts under, whether or not it is listed. */
  hostOf(address: string): string {
    return this.find(address) ?? addressOf(address)?.host ?? address;
  }

  /** Where the listed host of a link or an id is called. Throws an `UnlistedHostError` for any other host. */
  originOf(address: string): string {
    const host = this.hostOf(address);
    const origin = this.#origins.get(host);
    if (!origin) throw new UnlistedHostError(this.platform, host, this.variable);
    return origin;
  }

  /** Plain HTTP is called only where the operator wrote it. */
  allows(url: URL): boolean {
    const origin = this.#origins.get(this.find(url.origin) ?? "");
    return origin !== undefined && (url.protocol === "https:" || origin.startsWith("http:"));
  }
}
