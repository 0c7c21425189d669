const MAX_ID_LENGTH = 200;
/** Streamlink's generic plugins fetch such a link as it is. Older versions take the ending anywhere in it. */
const MANIFEST = /(?:\.|%2e)(?:m3u8|mpd)/i;
/** A handle names a channel whatever its case and query, with or without the page of its stream. */
const HANDLE = /^(\/@[^/]+)(?:\/live)?$/i;
const TRACKING = /^(?:utm_|share_|spm)|^(?:from|fbclid|gclid|igsh|si|ref|referr?er|lang|_r|_t)$/i;
const RECORDING = /^[^?]*\/(?:videos?|vods?|clips?|replays?|record(?:ings?)?|archives?|episodes?)\/|\.mp4$/i;

/**
 * The one form that a page's usual spellings share, such as `example.tv/@mossfox`. It takes a link or an id.
 * Undefined for what Streamlink must never be given.
 */
export function idOf(address: string): string | undefined {
  const url = URL.parse(/^https?:\/\//.test(address) ? address : `https://${address}`);
  if (!url || url.username || url.password) return undefined;
  const host = withoutPrefix(url.host.replace(/\.(?=:|$)/, ""));
  const path = `/${url.pathname.split("/").filter(Boolean).join("/")}`.replace(/^\/%40/, "/@");
  const handle = HANDLE.exec(path)?.[1]?.replace(/%..|[A-Z]/g, (text) =>
    text.startsWith("%") ? text : text.toLowerCase(),
  );
  const id = host + (handle ?? (path === "/" ? "" : path) + queryOf(url));
  return id.length > MAX_ID_LENGTH || MANIFEST.test(id) ? undefined : id;
}

/** Drops `www.` and `m.`, unless that would leave only a top-level domain. */
export function withoutPrefix(host: string): string {
  return host.replace(/^(?:(?:www|m)\.)+(?=.*\.)/, "");
}

/** What is kept stays as it was written, since Streamlink's patterns read it as text. */
function queryOf({ search }: URL): string {
  const parameters = search.slice(1).split("&");
  const kept = parameters.filter((text) => text && !TRACKING.test(text.replace(/=.*/, "")));
  return kept.length > 0 ? `?${kept.join("&")}` : "";
}

/** Streamlink answers for a recording as it does for a live stream, so its link is the best sign. */
export function isRecording(id: string): boolean {
  return RECORDING.test(id);
}

/** The links to offer Streamlink in turn, since some of its plugins insist on a part that the id has lost. */
export function spellingsOf(id: string): string[] {
  return pagesOf(id).flatMap((page) => [`https://${page}`, `https://www.${page}`]);
}

function pagesOf(id: string): string[] {
  if (id.includes("?")) return [id];
  // Cards link to the first that is taken, and a handle alone leads to a profile.
  return /^[^/]+\/@[^/]+$/.test(id) ? [`${id}/live`, id] : [id, `${id}/`];
}

/** What to call a channel whose name Streamlink has not given. */
export function nameOf(id: string): string {
  const name = /^[^/]+\/@?([^/?]+)$/.exec(id)?.[1];
  return name && /^(?!\d+$|live$)[\w.-]+$/.test(name) ? name : id;
}
