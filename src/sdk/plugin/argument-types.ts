import { addressOf } from "../rest/listed-hosts.js";

/** Turns what an operator typed into a value, or throws an error that says what was expected. */
export type ArgumentType<Value> = (text: string) => Value;

function expected(what: string): never {
  throw new Error(`expected ${what}`);
}

function bool(text: string): boolean {
  if (/^(yes|true|on|1)$/i.test(text)) return true;
  return /^(no|false|off|0)$/i.test(text) ? false : expected("yes, no, true, false, on, off, 1 or 0");
}

function int(text: string): number {
  return /^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text))
    ? Number(text)
    : expected("a whole number");
}

function float(text: string): number {
  const isDecimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isDecimal && Number.isFinite(Number(text)) ? Number(text) : expected("a number");
}

interface Bounds {
  ge?: number;
  gt?: number;
  le?: number;
  lt?: number;
}

/** A number within bounds, such as `num(int, { ge: 1 })`. */
function num(type: ArgumentType<number>, { ge, gt, le, lt }: Bounds): ArgumentType<number> {
  return (text) => {
    const value = type(text);
    if (ge !== undefined && value < ge) expected(`at least ${ge}`);
    if (gt !== undefined && value <= gt) expected(`more than ${gt}`);
    if (le !== undefined && value > le) expected(`at most ${le}`);
    if (lt !== undefined && value >= lt) expected(`less than ${lt}`);
    return value;
  };
}

function commaList(text: string): string[] {
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

/** A comma list without the items that are not `acceptable`. */
function commaListFilter<const Item extends string>(
  acceptable: readonly Item[],
  { unique = false } = {},
): ArgumentType<Item[]> {
  return (text) => {
    const items = commaList(text).flatMap((item) => acceptable.filter((candidate) => candidate === item));
    return unique ? [...new Set(items)] : items;
  };
}

/** Hosts between commas or spaces. A pasted address gives its host, and keeps `http://` if it has that. */
function hostList(text: string): string[] {
  const entries = text.split(/[\s,，、]+/).filter(Boolean);
  if (entries.length === 0) expected("at least one host");
  const hosts = entries.map((entry) => {
    if (entry.includes("*")) expected(`each host by its name, with no wildcard as in "${entry}"`);
    const url =
      addressOf(entry) ?? expected(`a host such as example.org or example.org:8443 in place of "${entry}"`);
    return url.protocol === "http:" ? url.origin : url.host;
  });
  return [...new Set(hosts)];
}

/** Bytes, from `512`, `64K` or `1.5MB`. */
function fileSize(text: string): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?([KMG])?B?$/i.exec(text) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** ["", "K", "M", "G"].indexOf(unit.toUpperCase()));
  return bytes > 0 ? bytes : expected("a size such as 512, 64K or 1.5MB");
}

function keyValue(text: string): [key: string, value: string] {
  const split = text.indexOf("=");
  const key = text.slice(0, Math.max(0, split)).trim();
  return key ? [key, text.slice(split + 1).trim()] : expected("key=value");
}

const CLOCK_TIME = /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]?\d(?:\.\d+)?)$/;
const UNIT_TIME = /^(?=\d)(?:(\d+(?:\.\d+)?)h)?(?:(\d+(?:\.\d+)?)m)?(?:(\d+(?:\.\d+)?)s?)?$/i;

/** Seconds, from `90.5`, `1:30`, `1:02:03` or `1h2m3s`. */
function hoursMinutesSecondsFloat(text: string): number {
  const unsigned = text.replace(/^-/, "");
  const [, hours = 0, minutes = 0, seconds = 0] =
    CLOCK_TIME.exec(unsigned) ?? UNIT_TIME.exec(unsigned) ?? expected("a time such as 90, 1:30 or 1h2m3s");
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return unsigned === text ? total : 0 - total;
}

function hoursMinutesSeconds(text: string): number {
  return Math.trunc(hoursMinutesSecondsFloat(text));
}

export const argumentTypes = {
  bool,
  int,
  float,
  num,
  commaList,
  commaListFilter,
  hostList,
  fileSize,
  keyValue,
  hoursMinutesSeconds,
  hoursMinutesSecondsFloat,
};
