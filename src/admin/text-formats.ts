import { MAX_BUTTON_LABEL_LENGTH, MAX_BUTTON_URL_LENGTH } from "../cards/buttons.js";
import { BUTTON_SEPARATOR } from "../cards/design.js";
import { hasPlaceholder, withLineBreaks } from "../cards/template.js";
import { escapeUserText, plain } from "../cards/text.js";
import { safeUrl } from "../cards/urls.js";
import type { Texts } from "../i18n/index.js";
import { Refusal } from "../i18n/refusal.js";
import type { TextFormat } from "../store/records/guild.js";
import { findTimeZone } from "../util/time-zones.js";

const MAX_OWN_BUTTONS = 5;
/** Discord refuses a whole message for one link whose host is not a full domain name. */
const DOMAIN = /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+(?:[a-z]{2,63}|xn--[a-z\d-]{1,59})$/;
const LABEL_AND_LINK = /([^\n]*?)(https?:\/\/\S+)|[^\n]+/gi;
const MASKED_LINK = /\[([^[\]\n]+)\](?=\(<?https?:)/gi;
const BRACKETED_LINK = /[(<]+(https?:\/\/\S+?)>?[)>](?=[\s,;]|$)/gi;
const TIME = /^(\d{1,2})(?:(?:[:.時时点]|시 ?)?([0-5]\d)[分분]?|[時时点시])? ?(am|pm)?$/i;
/** The start of `10-11pm` may be either ten o'clock. */
const EITHER_HALF = /^(?:[1-9]|1[0-2])(?:[:.]\d\d)?$/;

/** For each format, what checks a text that is not empty and gives the form in which it is stored. */
export const TEXT_FORMATS: Record<TextFormat, (text: string, name: string) => string> = {
  template: (text) => text,
  colour: parseColour,
  link: (text, name) => parseLink(text, name),
  buttons: parseButtons,
  hours: parseHours,
};

export function parseTimeZone(text: string): string {
  return findTimeZone(text) ?? refuse("timeZone", "time-zone", text);
}

function parseColour(text: string, name: string): string {
  const digits = /^(?:#|0x)?([\da-f]{6}|[\da-f]{3})$/i.exec(text.normalize("NFKC"))?.[1];
  // `255` may be a color in decimal, or what a spreadsheet has left of `000255`.
  if (!digits || /^\d{3}$/.test(text)) refuse("colour", name, text);
  return `#${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}`.toUpperCase();
}

/** The link is only ever handed to Discord. */
function parseLink(text: string, name: string, max?: number): string {
  const url = /[\s{}]/.test(text) ? undefined : safeUrl(text, max);
  return url?.startsWith("https:") && DOMAIN.test(new URL(url).hostname) ? url : refuse("link", name, text);
}

/** Each label runs up to its link, so whatever stands between the two, or between two buttons, is dropped. */
function parseButtons(text: string, name: string): string {
  const bare = withLineBreaks(text).replace(MASKED_LINK, "$1").replace(BRACKETED_LINK, " $1");
  const entries = [...bare.matchAll(LABEL_AND_LINK)].filter(([entry]) => /[^\s,;]/.test(entry));
  const lines = entries.map(([entry, before = "", link = ""], index) => {
    const label = plain(before.replace(/^[\s,;]+|[\s|｜=:：]+$/g, ""), before.length);
    const isLabel = label !== "" && label.length <= MAX_BUTTON_LABEL_LENGTH && !hasPlaceholder(label);
    if (!isLabel || !link || index >= MAX_OWN_BUTTONS) refuse("buttons", name, entry);
    return label + BUTTON_SEPARATOR + parseLink(link.replace(/[,;]+$/, ""), name, MAX_BUTTON_URL_LENGTH);
  });
  return lines.join("\n");
}

/** `23-7`, `11pm to 7am` and `23:00〜7:00` all become `23:00-07:00`. */
function parseHours(text: string, name: string): string {
  const typed = text.normalize("NFKC");
  const times = typed.split(/[-–—−~〜]|to/i).map((time) => time.trim());
  const isAmbiguous = /[ap]m/i.test(typed) && times.some((time) => EITHER_HALF.test(time));
  const [from, to] = times.map(timeFrom);
  if (!from || !to || from === to || times.length > 2 || isAmbiguous) refuse("hours", name, text);
  return `${from}-${to}`;
}

function timeFrom(text: string): string | undefined {
  const [, digits, minutes = "00", half] = TIME.exec(text) ?? [];
  const hour = Number(digits);
  const isValid = half ? hour >= 1 && hour <= 12 : hour < 24 || (hour === 24 && minutes === "00");
  if (!isValid) return undefined;
  const ofDay = half ? (hour % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : hour % 24;
  return `${String(ofDay).padStart(2, "0")}:${minutes}`;
}

function refuse(format: keyof Texts["admin"]["design"]["formats"], name: string, given: string): never {
  throw new Refusal("wrong-format", ({ admin: { design } }) =>
    design.wrongFormat(name, escapeUserText(given, 60), design.formats[format]),
  );
}
