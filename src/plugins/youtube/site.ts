import { z } from "zod";
import {
  NotFoundError,
  parseWith,
  type RestResponse,
  UnavailableError,
  type UrlMatch,
  validate,
} from "../../sdk/index.js";
import { CONSENT_HOST, isChannelId, PLATFORM, SITE_URL } from "./addresses.js";
import type { YouTubeContext } from "./arguments.js";
import { formOf } from "./matchers.js";

const CONSENT_COOKIE = "SOCS";
const NAME_PREFIXES: Record<string, string | undefined> = { user: "/user", custom: "/c" };

const ownAddress = validate
  .html()
  .pipe(validate.xpathText("//meta[@property='og:url']/@content | //link[@rel='canonical']/@href"))
  .pipe(z.url())
  .transform((address) => new URL(address));

/** Of the page's forms, the one that refuses all but essential cookies. */
const REFUSAL_FORM = "(//form[.//input[@name='set_eom'][@value='true']])[1]";
const refusalFields = validate
  .html()
  .pipe(validate.xpathFindAll(`${REFUSAL_FORM}//input[@type='hidden'][@name]`))
  .transform((inputs) =>
    inputs.map((input): [string, string] => [input.attribute("name") ?? "", input.attribute("value") ?? ""]),
  );

/** Where the site shows the channel with this id, handle or name. */
export function channelPath(id: string, link?: UrlMatch): string {
  if (isChannelId(id)) return `/channel/${id}`;
  const prefix = NAME_PREFIXES[(link && formOf(link)) ?? ""] ?? "";
  return `${prefix}/${encodeURIComponent(id).replace(/^%40/, "@")}`;
}

export async function channelIdAt(rest: YouTubeContext, path: string): Promise<string> {
  const id = (await addressOf(rest, path)).pathname.replace("/channel/", "");
  if (!isChannelId(id)) throw new NotFoundError(PLATFORM, path);
  return id;
}

/** The video on a channel's live page, which may be merely upcoming. */
export async function featuredVideoAt(rest: YouTubeContext, path: string): Promise<string | null> {
  return (await addressOf(rest, `${path}/live`)).searchParams.get("v");
}

async function addressOf(rest: YouTubeContext, path: string): Promise<URL> {
  await rest.cookies.load();
  const reply = await rest.request<string>({ method: "GET", path: SITE_URL + path, responseType: "text" });
  const page = asksConsent(reply) ? await refuseCookies(rest, reply.data) : reply;
  return parseWith(PLATFORM, ownAddress, page.data);
}

function asksConsent({ url }: RestResponse): boolean {
  return new URL(url).hostname === CONSENT_HOST;
}

/** Visitors from Europe must answer a cookie form, which then leads on to the page. */
async function refuseCookies(rest: YouTubeContext, consentPage: string): Promise<RestResponse<string>> {
  const body = new URLSearchParams(parseWith(PLATFORM, refusalFields, consentPage));
  const path = `https://${CONSENT_HOST}/save`;
  const page =
    body.size > 0 && (await rest.request<string>({ method: "POST", path, body, responseType: "text" }));
  if (!page || asksConsent(page)) {
    throw new UnavailableError(
      PLATFORM,
      "a cookie consent page is in the way; use the channel's @handle link",
    );
  }
  await rest.cookies.save(({ name }) => name === CONSENT_COOKIE);
  return page;
}
