import { codeList, escapeUserText } from "../cards/text.js";
import { Refusal } from "../i18n/refusal.js";
import type { PlatformPlugin } from "../sdk/index.js";
import {
  FACTS,
  KINDS,
  type Kind,
  optionsIn,
  type Section,
  slashNameOf,
  WATCH_OPTIONS,
  type WatchOption,
  type WatchOptions,
} from "../store/records/guild.js";
import { listOf, splitFilter } from "./filter-text.js";
import { TEXT_FORMATS } from "./text-formats.js";

const MAX_FILTER_TERMS = 20;
const MAX_TERM_LENGTH = 100;
const MAX_GROUP_LENGTH = 50;
const MAX_TYPED_LENGTH = 4000;
/** A spreadsheet saves `25,000` or `25 000` as it shows it. `25.000` may be a decimal, so it is refused. */
const COUNT = /^(?:\d+|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)$/;

const EMPTY_VALUES: Partial<Record<WatchOption["type"], unknown>> = {
  role: null,
  roles: [],
  text: "",
  filter: [],
  facts: [],
  languages: [],
};

/** By their names in its subcommand, the options of a section that can be set to none, and the change that does it. */
export function clearedOptions(section?: Section): Map<string, Partial<WatchOptions>> {
  const clearable = optionsIn(section).filter(({ type }) => type in EMPTY_VALUES);
  return new Map(
    clearable.map((option) => [slashNameOf(option), { [option.key]: EMPTY_VALUES[option.type] }]),
  );
}

/** Reads each option for which `textOf` has a text. An empty role, text or list means none. */
export function parseOptions(
  textOf: (name: WatchOption["name"], type: WatchOption["type"]) => string | undefined,
): Partial<WatchOptions> {
  const given = WATCH_OPTIONS.flatMap((option) => {
    const text = textOf(option.name, option.type);
    return text === undefined ? [] : [[option.key, parseValue(option, text.trim())]];
  });
  return Object.fromEntries(given);
}

function parseValue(option: WatchOption, text: string): WatchOptions[keyof WatchOptions] {
  switch (option.type) {
    case "role":
      return parseRoleId(text, option.name);
    case "roles":
      return parseRoleIds(text, option.name, option.max);
    case "text":
      return parseText(text.replaceAll("\r\n", "\n"), option);
    case "facts":
      return parseFacts(text, option.name);
    case "filter":
      return parseFilter(text, option.name);
    case "kinds":
      return parseKinds(text, option.name);
    case "minutes":
      return parseMinutes(text, option.name, option.min, option.max);
    case "count":
      return parseCount(text, option.name, option.min, option.max);
    case "languages":
      return parseLanguages(text, option.name);
    case "choice":
      return oneOf(option.choices, text, option.name);
    case "boolean":
      return parseBoolean(text, option.name);
  }
}

/** A group is kept in lower case, so that `Moss` and `moss` share a card. */
export function parseGroup(text: string): string | undefined {
  return within(text.trim().replace(/\s+/g, " ").toLowerCase(), "group", MAX_GROUP_LENGTH) || undefined;
}

/** What the plugin declares, and the changes that the bot can see for itself in any stream. */
export function kindsOffered({ watching }: PlatformPlugin): Kind[] {
  const hasCategories = watching.categories?.length !== 0;
  return [...watching.kinds, ...(hasCategories ? (["category-change"] as const) : []), "title-change"];
}

/** Refuses a platform that cannot be watched, and kinds that it does not tell apart. */
export function checkPlatform(plugin: PlatformPlugin, { kinds = [] }: Partial<WatchOptions>): void {
  const platform = escapeUserText(plugin.appearance.label, 64);
  if (!plugin.capabilities.supportsBroadcasts) {
    throw new Refusal("cannot-watch", ({ admin }) => admin.rules.cannotWatch(platform));
  }
  const offered = kindsOffered(plugin);
  const unknown = kinds.filter((kind) => !offered.includes(kind));
  if (unknown.length > 0) {
    throw new Refusal("kind-not-offered", ({ admin }) =>
      admin.rules.kindNotOffered(platform, codeList(unknown), codeList(offered)),
    );
  }
}

function within(text: string, name: string, max: number): string {
  const { length } = [...text];
  if (length > max) throw new Refusal("too-long", ({ admin }) => admin.rules.tooLong(name, length, max));
  return text;
}

function oneOf<Value extends string>(values: readonly Value[], text: string, name: string): Value {
  const wanted = text.toLowerCase().replace(/[\s_]+/g, "-");
  const value = values.find((candidate) => candidate === wanted);
  if (value) return value;
  throw new Refusal("not-one-of", ({ admin }) =>
    admin.rules.notOneOf(name, escapeUserText(text, 50), codeList(values)),
  );
}

function parseRoleId(text: string, name: string): string | null {
  if (text === "") return null;
  const id = /^(?:<@&)?(\d{1,20})>?$/.exec(text)?.[1];
  if (id) return id;
  throw new Refusal("not-a-role", ({ admin }) => admin.rules.notARole(name, escapeUserText(text, 50)));
}

/** Discord puts nothing between two mentions that are picked one after the other. */
function parseRoleIds(text: string, name: string, max: number): string[] {
  const words = listOf(text.replace(/\s+|(?<=>)/g, ","));
  const ids = [...new Set(words.flatMap((word) => parseRoleId(word, name) ?? []))];
  if (ids.length > max)
    throw new Refusal("too-many-roles", ({ admin }) => admin.design.tooManyRoles(name, max));
  return ids;
}

/** The limit is that of the stored form. A text far beyond it is not worth reading. */
function parseText(text: string, option: WatchOption & { type: "text" }): string {
  const { name, max } = option;
  const isRead = "format" in option && text !== "" && text.length <= MAX_TYPED_LENGTH;
  return within(isRead ? TEXT_FORMATS[option.format](text, name) : text, name, max);
}

function parseFacts(text: string, name: string): WatchOptions["cardFacts"] {
  const chosen = listOf(text.replace(/\s+/g, ",")).map((item) => oneOf([...FACTS, "none"], item, name));
  return FACTS.filter((fact) => chosen.includes(fact));
}

function parseFilter(text: string, name: string): string[] {
  const terms = [...new Set(splitFilter(text))];
  if (terms.includes("-")) throw new Refusal("bare-minus", ({ admin }) => admin.rules.bareMinus(name));
  if (terms.length > MAX_FILTER_TERMS || terms.some((term) => term.length > MAX_TERM_LENGTH)) {
    throw new Refusal("filter-too-big", ({ admin }) =>
      admin.rules.filterTooBig(name, MAX_FILTER_TERMS, MAX_TERM_LENGTH),
    );
  }
  return terms;
}

function parseKinds(text: string, name: string): WatchOptions["kinds"] {
  const items = listOf(text.replace(/members[\s_]+only/gi, "members-only").replace(/\s+/g, ","));
  const chosen = (items.length > 0 ? items : [text]).map((item) => oneOf(KINDS, item, name));
  return KINDS.filter((kind) => chosen.includes(kind));
}

function parseMinutes(text: string, name: string, min: number, max: number): number {
  const minutes = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (minutes >= min && minutes <= max) return minutes;
  throw new Refusal("not-minutes", ({ admin }) => admin.rules.notMinutes(name, min, max));
}

function parseCount(text: string, name: string, min: number, max: number): number {
  const count = COUNT.test(text) ? Number(text.replace(/\D/g, "")) : Number.NaN;
  if (count >= min && count <= max) return count;
  throw new Refusal("not-a-count", ({ admin }) => admin.collections.notACount(name, min, max));
}

function parseLanguages(text: string, name: string): string[] {
  const codes = [...new Set(listOf(text.toLowerCase().replace(/\s+/g, ",")))];
  const known = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  const wrong = codes.find((code) => !/^[a-z]{2}$/.test(code) || !known.of(code));
  if (wrong !== undefined)
    throw new Refusal("not-a-language", ({ admin }) =>
      admin.collections.notLanguages(name, escapeUserText(wrong, 50)),
    );
  if (codes.length <= MAX_FILTER_TERMS) return codes;
  throw new Refusal("filter-too-big", ({ admin }) => admin.rules.filterTooBig(name, MAX_FILTER_TERMS, 2));
}

export function parseBoolean(text: string, name: string): boolean {
  if (/^(?:yes|on|1)$/i.test(text)) return true;
  if (/^(?:no|off|0)$/i.test(text)) return false;
  return oneOf(["true", "false"], text, name) === "true";
}
