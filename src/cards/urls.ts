const MAX_EMBED_URL_LENGTH = 2048;
const SIGNATURE = /sig|token|expire|policy|hmac|hash|auth|key|^r?s$/i;

/** The URL in a form that Discord accepts and that cannot end a markdown link. One bad URL fails a whole message. */
export function safeUrl(url: string | undefined, max = MAX_EMBED_URL_LENGTH): string | undefined {
  if (!url || !URL.canParse(url)) return undefined;
  const { protocol, username, password, href } = new URL(url);
  if (!/^https?:$/.test(protocol) || username || password) return undefined;
  const encoded = encodeMarkup(href);
  return encoded.length <= max && URL.canParse(encoded) ? encoded : undefined;
}

/** Outside text as one part of a link's path or query. */
export function urlPart(text: string): string {
  return encodeMarkup(encodeURIComponent(text));
}

/** Discord caches pictures by URL, so a live preview needs a new one each time. That would void a signature. */
export function freshUrl(url: string | undefined, takenAt: number): string | undefined {
  if (!url || !URL.canParse(url)) return undefined;
  const fresh = new URL(url);
  if ([...fresh.searchParams.keys()].some((name) => SIGNATURE.test(name))) return url;
  fresh.search += `${fresh.search ? "&" : ""}at=${Math.floor(takenAt / 1000)}`;
  return fresh.href;
}

function encodeMarkup(url: string): string {
  return url.replace(/[()[\]|*`\\]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
