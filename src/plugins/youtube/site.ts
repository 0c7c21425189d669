import { z } from "zod";
import {
  NotFoundError,
  parseWith,
  type RestRequest,
  type RestResponse,
  UnavailableError,
  type UrlMatch,
  validate,
} from "../../sdk/index.js";
import { CONSENT_HOST, isChannelId, PLATFORM, SITE_URL } from "./addresses.js";
import type { YouTubeContext } from "./arguments.js";
import { botCheckError, isBotCheck } from "./bot-check.js";
import { formOf } from "./matchers.js";

const CONSENT_COOKIE = "SOCS";
const MAX_REDIRECTS = 5;
const NAME_PREFIXES: Record<string, string | undefined> = { user: "/user", custom: "/c" };

const ownAddress = validate
  .html()
  .pipe(
    z.lazy(() => validate.xpathText("//meta[@property='og:url']/@content | //link[@rel='canonical']/@href")),
  )
  .pipe(z.url())
  .transform((address) => new URL(address));

/** Of the page's forms, the one that refuses all but essential cookies. */
const REFUSAL_FORM = "(//form[.//input[@name='set_eom'][@value='true']])[1]";
const refusalFields = validate
  .html()
  .pipe(z.lazy(() => validate.xpathFindAll(`${REFUSAL_FORM}//input[@type='hidden'][@name]`)))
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
  // A bare name's page has no prefix that could be declared as unofficial without the feeds.
  if (!rest.allowsUnofficial) {
    throw new UnavailableError(
      PLATFORM,
      "this needs the channel's page, which UNOFFICIAL_ROUTES rules out; use its @handle link",
    );
  }
  await rest.cookies.load();
  const reply = await readPage(rest, { method: "GET", path: SITE_URL + path });
  const page = asksConsent(reply) ? await refuseCookies(rest, reply.data) : reply;
  return parseWith(PLATFORM, ownAddress, page.data);
}

/** Follows redirects one at a time, to stop at one that leads to a bot check. */
async function readPage(
  rest: YouTubeContext,
  first: Pick<RestRequest, "method" | "path" | "body">,
): Promise<RestResponse<string>> {
  let request = first;
  for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
    const reply = await rest.request<string>({ ...request, responseType: "text", redirect: "manual" });
    if (isBotCheck(reply)) throw botCheckError();
    const location = reply.status >= 300 && reply.headers.get("location");
    if (!location) return reply;
    request = { method: "GET", path: new URL(location, reply.url).href };
  }
  throw new UnavailableError(PLATFORM, `more than ${MAX_REDIRECTS} redirects`);
}

function asksConsent({ url }: RestResponse): boolean {
  return new URL(url).hostname === CONSENT_HOST;
}

/** Visitors from Europe must answer a cookie form, which then leads on to the page. */
async function refuseCookies(rest: YouTubeContext, consentPage: string): Promise<RestResponse<string>> {
  const body = new URLSearchParams(parseWith(PLATFORM, refusalFields, consentPage));
  const path = `https://${CONSENT_HOST}/save`;
  const page = body.size > 0 && (await readPage(rest, { method: "POST", path, body }));
  if (!page || asksConsent(page)) {
    throw new UnavailableError(
      PLATFORM,
      "a cookie consent page is in the way; use the channel's @handle link",
    );
  }
  await rest.cookies.save(({ name }) => name === CONSENT_COOKIE);
  return page;
}
