import type { Cookie, CookieJar } from "tough-cookie";
import { z } from "zod";
import type { Clock } from "../clock.js";
import { cookieLibrary } from "../late-libraries.js";
import type { CookieSource } from "../rest/transport.js";
import { type PluginCache, WEEK_SECONDS } from "./cache.js";

const CACHE_KEY = "cookies";

const savedSchema = z.array(
  z.object({
    name: z.string(),
    value: z.string(),
    domain: z.string(),
    path: z.string(),
    hostOnly: z.boolean(),
    secure: z.boolean(),
    expiresAt: z.number(),
  }),
);

type SavedCookie = z.infer<typeof savedSchema>[number];
export type CookieFilter = (cookie: Pick<SavedCookie, "name" | "value" | "domain" | "path">) => boolean;

const everyCookie: CookieFilter = () => true;

/** The cookies of a plugin's requests. They live in memory until the plugin saves them. */
export class PluginCookies implements CookieSource {
  /** Most APIs set no cookie, and never need one. */
  #jar: CookieJar | undefined;

  constructor(
    private readonly cache: PluginCache,
    private readonly clock: Clock,
  ) {}

  headerFor(url: URL): string {
    return this.#jar?.getCookieStringSync(url.href) ?? "";
  }

  accept(url: URL, headers: Headers): void {
    for (const header of headers.getSetCookie()) this.#put(header, url.href);
  }

  /** Saves the current cookies that pass `filter` and returns their names. */
  async save(filter = everyCookie, defaultLifetimeSeconds: number = WEEK_SECONDS): Promise<string[]> {
    const current = (await this.#current(defaultLifetimeSeconds)).filter(filter);
    const identity = ({ domain, path, name }: SavedCookie): string => `${domain} ${path} ${name}`;
    const merged = new Map(
      [...(await this.#saved()), ...current].map((cookie) => [identity(cookie), cookie]),
    );
    await this.#store([...merged.values()]);
    return current.map(({ name }) => name);
  }

  /** Restores the saved cookies that have not expired and returns their names. */
  async load(): Promise<string[]> {
    const saved = await this.#saved();
    for (const { name, value, domain, path, hostOnly, secure, expiresAt } of saved) {
      const maxAge = Math.ceil((expiresAt - this.clock.now()) / 1000);
      const { Cookie } = cookieLibrary();
      const cookie = new Cookie({ key: name, value, path, secure, maxAge, domain: hostOnly ? null : domain });
      this.#put(cookie, `https://${domain}${path}`);
    }
    return saved.map(({ name }) => name);
  }

  /** Forgets the cookies that pass `filter`, saved or current, and returns their names. */
  async clear(filter = everyCookie): Promise<string[]> {
    const current = (await this.#current(WEEK_SECONDS)).filter(filter);
    for (const { domain, path, name } of current) await this.#jar?.store.removeCookie(domain, path, name);
    const saved = await this.#saved();
    await this.#store(saved.filter((cookie) => !filter(cookie)));
    return [...new Set([...saved.filter(filter), ...current].map(({ name }) => name))];
  }

  #put(cookie: string | Cookie, url: string): void {
    const { CookieJar } = cookieLibrary();
    this.#jar ??= new CookieJar();
    this.#jar.setCookieSync(cookie, url, { ignoreError: true });
  }

  async #current(defaultLifetimeSeconds: number): Promise<SavedCookie[]> {
    const cookies = (await this.#jar?.store.getAllCookies()) ?? [];
    return cookies
      .filter((cookie) => cookie.TTL() > 0)
      .map((cookie) => ({
        name: cookie.key,
        value: cookie.value,
        domain: cookie.domain ?? "",
        path: cookie.path ?? "/",
        hostOnly: cookie.hostOnly === true,
        secure: cookie.secure,
        expiresAt: this.clock.now() + (cookie.isPersistent() ? cookie.TTL() : defaultLifetimeSeconds * 1000),
      }));
  }

  async #saved(): Promise<SavedCookie[]> {
    const saved = (await this.cache.get(CACHE_KEY, savedSchema)) ?? [];
    return saved.filter(({ expiresAt }) => expiresAt > this.clock.now());
  }

  async #store(cookies: SavedCookie[]): Promise<void> {
    if (cookies.length === 0) return this.cache.delete(CACHE_KEY);
    const lastExpiry = Math.max(...cookies.map(({ expiresAt }) => expiresAt));
    return this.cache.set(CACHE_KEY, cookies, (lastExpiry - this.clock.now()) / 1000);
  }
}
