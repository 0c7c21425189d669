import { z } from "zod";

export const STREAM_KINDS = ["live", "premiere", "members-only", "rerun"] as const;
/** Small messages beside the cards, which ping nobody. */
export const NOTICE_KINDS = ["clip", "category-change", "title-change"] as const;
/** `upload` stands for both `video` and `short`. */
export const KINDS = [...STREAM_KINDS, "upload", "video", "short", "reminder", ...NOTICE_KINDS] as const;
export type Kind = (typeof KINDS)[number];
export const END_ACTIONS = ["summary", "delete", "follow-up"] as const;
/** A cooldown is worked out from earlier posts, which are kept only a little longer than this. */
export const MAX_COOLDOWN_MINUTES = 24 * 60;
export const THREAD_PARENT_TYPES: readonly string[] = ["text", "announcement"];
/** A forum card is the first message of a post of its own, where a pin shows nothing new. */
export const PINNED_TYPES: readonly string[] = ["text", "announcement", "thread"];
export const RENAMED_TYPES: readonly string[] = ["text", "announcement", "forum"];

export const PICTURE_SIZES = ["large", "small", "hidden"] as const;
export const FACTS = ["category", "viewers", "start", "duration"] as const;
export type FactName = (typeof FACTS)[number];
/** What a text must look like. A template may say anything, and has placeholders. */
export type TextFormat = "template" | "colour" | "link" | "buttons" | "hours";
/** Stands for @here among the ids of the roles that a post pings. */
export const HERE = "here";

/** The subcommands that hold the rarer options, so that `/watch add` stays short. */
export const SECTIONS = ["card", "pings", "extras"] as const;
export type Section = (typeof SECTIONS)[number];

export const snowflake = z.string().regex(/^\d{1,20}$/);

/** How a value of each type is stored. Limits apply to input only, so that a lower limit breaks no record. */
const SCHEMAS = {
  /** The server's own id means @everyone. */
  role: snowflake.nullable(),
  roles: z.array(snowflake),
  text: z.string(),
  /** Terms to look for. One that starts with `-` excludes. */
  filter: z.array(z.string()),
  kinds: z.array(z.enum(KINDS)),
  facts: z.array(z.enum(FACTS)),
  minutes: z.number(),
  count: z.number(),
  /** ISO 639-1 codes. */
  languages: z.array(z.string()),
  choice: z.string(),
  boolean: z.boolean(),
};

type Values = { [Type in keyof typeof SCHEMAS]: z.infer<(typeof SCHEMAS)[Type]> };

/** What a watch can follow. */
export const SUBJECTS = ["streamer", "team", "category"] as const;

/** Where an option does something. Each condition that is given must hold. */
export interface Applies {
  to?: readonly (typeof SUBJECTS)[number][];
  /** The types of destination. */
  in?: readonly string[];
  /** A kind that the platform must tell apart. */
  kind?: Kind;
  /** The platform's scheduled streams must come from a calendar. */
  calendar?: true;
}

type Declaration = {
  [Type in keyof Values]: { type: Type; default: Readonly<Values[Type]> | undefined };
}[keyof Values] & {
  /** Its name in stored records, in code and in the texts. */
  key: string;
  /** Its name in commands and files. */
  name: string;
  /** The subcommand of `/watch` and `/settings` that has it, in place of `add`, `edit` and `defaults`. */
  section?: Section;
  /** A shorter name within that subcommand. */
  shortName?: string;
  min?: number;
  /** The most minutes, roles, or characters of a text. */
  max?: number;
  choices?: readonly string[];
  format?: TextFormat;
  /** The kind that pings this role, in place of the watch's other pings. */
  pings?: Kind;
  /** Whether the "Edit text" form has it. Discord allows a form five fields. */
  inForm?: true;
  /** Absent if it applies to every watch. */
  applies?: Applies;
  /** What an admin needs to turn it on: in the destination if that is of a type in `in`, or else server-wide. */
  needs?: { permission: string; in?: readonly string[] };
};

const CATEGORY_ONLY = { to: ["category"] } as const;
/** A category's streamers are known only once they are live. */
const KNOWN_STREAMERS = ["streamer", "team"] as const;
const SCHEDULED = { to: KNOWN_STREAMERS, kind: "reminder" } as const;
/** The kinds that a category's watch never announces. */
export const KINDS_BEYOND_CATEGORIES: readonly Kind[] = ["reminder", "clip"];
/** Unset, the kind pings as the others do. Set to none, it pings nobody. */
const ROLE_OF_KIND = { section: "pings", type: "role", default: undefined } as const;
const TO_EMBED = { permission: "EmbedLinks", in: [...THREAD_PARENT_TYPES, "thread", "forum"] } as const;

/**
 * The options of a watch, which a server can also set as its defaults. The stored schema, the commands, the
 * form, the confirmation, the import and the export all follow from this list, in its order. A new option is a
 * line here and a description under its key in `i18n/<language>/admin/commands.ts`.
 */
export const WATCH_OPTIONS = [
  { key: "roleId", name: "role", type: "role", default: null },
  { key: "message", name: "message", type: "text", format: "template", default: "", max: 1000, inForm: true },
  {
    key: "categoryFilter",
    name: "category",
    type: "filter",
    default: [],
    inForm: true,
    applies: { to: KNOWN_STREAMERS },
  },
  { key: "titleFilter", name: "title", type: "filter", default: [], inForm: true },
  { key: "kinds", name: "kinds", type: "kinds", default: ["live", "premiere"] },
  {
    key: "reminderMinutes",
    name: "reminder",
    type: "minutes",
    default: 15,
    min: 1,
    max: 24 * 60,
    applies: SCHEDULED,
  },
  { key: "onEnd", name: "on-end", type: "choice", default: "summary", choices: END_ACTIONS },
  {
    key: "cooldownMinutes",
    name: "cooldown",
    type: "minutes",
    default: 0,
    min: 0,
    max: MAX_COOLDOWN_MINUTES,
  },
  { key: "publish", name: "publish", type: "boolean", default: false, applies: { in: ["announcement"] } },
  {
    key: "thread",
    name: "thread",
    type: "boolean",
    default: false,
    applies: { in: THREAD_PARENT_TYPES },
    needs: { permission: "CreatePublicThreads", in: THREAD_PARENT_TYPES },
  },
  {
    key: "event",
    name: "event",
    type: "boolean",
    default: false,
    applies: SCHEDULED,
    needs: { permission: "CreateEvents" },
  },
  { key: "notifyButton", name: "notify-button", type: "boolean", default: false },
  { key: "liveRoleId", name: "live-role", type: "role", default: null, applies: { to: ["streamer"] } },
  {
    key: "cardColour",
    name: "card-color",
    shortName: "color",
    section: "card",
    type: "text",
    format: "colour",
    default: "",
    max: 7,
  },
  {
    key: "cardTitle",
    name: "card-title",
    shortName: "title",
    section: "card",
    type: "text",
    format: "template",
    default: "",
    max: 256,
  },
  {
    key: "cardDescription",
    name: "card-description",
    shortName: "description",
    section: "card",
    type: "text",
    format: "template",
    default: "",
    max: 1000,
  },
  {
    key: "cardFooter",
    name: "card-footer",
    shortName: "footer",
    section: "card",
    type: "text",
    format: "template",
    default: "",
    max: 200,
  },
  {
    key: "cardPicture",
    name: "card-picture",
    shortName: "picture",
    section: "card",
    type: "choice",
    default: "large",
    choices: PICTURE_SIZES,
  },
  {
    key: "cardPictureUrl",
    name: "card-picture-url",
    shortName: "picture-url",
    section: "card",
    type: "text",
    format: "link",
    default: "",
    max: 1000,
    needs: TO_EMBED,
  },
  {
    key: "cardFacts",
    name: "card-facts",
    shortName: "facts",
    section: "card",
    type: "facts",
    default: FACTS,
  },
  {
    key: "cardButtons",
    name: "card-buttons",
    shortName: "buttons",
    section: "card",
    type: "text",
    format: "buttons",
    default: "",
    max: 1500,
    needs: TO_EMBED,
  },
  {
    key: "endMessage",
    name: "end-message",
    section: "card",
    type: "text",
    format: "template",
    default: "",
    max: 1000,
  },
  {
    key: "reminderMessage",
    name: "reminder-message",
    applies: SCHEDULED,
    section: "card",
    type: "text",
    format: "template",
    default: "",
    max: 1000,
  },
  {
    key: "uploadMessage",
    name: "upload-message",
    applies: { kind: "upload" },
    section: "card",
    type: "text",
    format: "template",
    default: "",
    max: 1000,
  },
  { key: "moreRoleIds", name: "more-roles", section: "pings", type: "roles", default: [], max: 10 },
  {
    key: "pingHere",
    name: "ping-here",
    shortName: "here",
    section: "pings",
    type: "boolean",
    default: false,
  },
  {
    key: "premiereRoleId",
    name: "premiere-role",
    pings: "premiere",
    applies: { kind: "premiere" },
    ...ROLE_OF_KIND,
  },
  {
    key: "membersOnlyRoleId",
    name: "members-only-role",
    pings: "members-only",
    applies: { kind: "members-only" },
    ...ROLE_OF_KIND,
  },
  { key: "rerunRoleId", name: "rerun-role", pings: "rerun", applies: { kind: "rerun" }, ...ROLE_OF_KIND },
  { key: "uploadRoleId", name: "upload-role", pings: "upload", applies: { kind: "upload" }, ...ROLE_OF_KIND },
  { key: "shortRoleId", name: "short-role", pings: "short", applies: { kind: "short" }, ...ROLE_OF_KIND },
  { key: "reminderRoleId", name: "reminder-role", pings: "reminder", applies: SCHEDULED, ...ROLE_OF_KIND },
  {
    key: "quietHours",
    name: "quiet-hours",
    section: "pings",
    type: "text",
    format: "hours",
    default: "",
    max: 11,
  },
  {
    key: "schedules",
    name: "schedules",
    section: "extras",
    type: "boolean",
    default: false,
    applies: { to: KNOWN_STREAMERS, calendar: true },
  },
  {
    key: "languages",
    name: "stream-language",
    shortName: "language",
    section: "extras",
    type: "languages",
    default: [],
    applies: CATEGORY_ONLY,
  },
  {
    key: "minViewers",
    name: "min-viewers",
    section: "extras",
    type: "count",
    default: 0,
    min: 0,
    max: 1_000_000,
    applies: CATEGORY_ONLY,
  },
  {
    key: "maxPerHour",
    name: "max-per-hour",
    section: "extras",
    type: "count",
    default: 5,
    min: 1,
    max: 30,
    applies: CATEGORY_ONLY,
  },
  {
    key: "pin",
    name: "pin",
    section: "extras",
    type: "boolean",
    default: false,
    applies: { in: PINNED_TYPES },
    needs: { permission: "PinMessages", in: PINNED_TYPES },
  },
  {
    key: "rename",
    name: "rename",
    section: "extras",
    type: "boolean",
    default: false,
    applies: { in: RENAMED_TYPES },
    needs: { permission: "ManageChannels", in: RENAMED_TYPES },
  },
  {
    key: "liveName",
    name: "live-name",
    section: "extras",
    type: "text",
    default: "",
    max: 100,
    applies: { in: RENAMED_TYPES },
  },
] as const satisfies readonly Declaration[];

export type WatchOption = (typeof WATCH_OPTIONS)[number];

export type WatchOptions = {
  [Option in WatchOption as Option["key"]]: Option extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Values[Option["type"]] | Extract<Option["default"], undefined>;
};

export const ROLE_OPTIONS = WATCH_OPTIONS.filter((option) => option.type === "role");
export const KIND_ROLE_OPTIONS = ROLE_OPTIONS.filter((option) => "pings" in option);
export const CATEGORY_OPTIONS = WATCH_OPTIONS.filter((option) => appliesOf(option) === CATEGORY_ONLY);
export const TEMPLATE_OPTIONS = WATCH_OPTIONS.filter(
  (option) => "format" in option && option.format === "template",
);

export const DEFAULT_OPTIONS = Object.fromEntries(
  WATCH_OPTIONS.map((option): [string, unknown] => [option.key, option.default]),
) as WatchOptions;

const SCHEMA_BY_KEY = new Map<string, z.ZodType>(
  WATCH_OPTIONS.map((option) => [
    option.key,
    "choices" in option ? z.enum(option.choices) : SCHEMAS[option.type],
  ]),
);

/** The options that a watch or a server has set. Most set few, and a `z.object` would walk them all for each watch. */
export const optionsSchema = z.looseObject({}).transform((stored, context): Partial<WatchOptions> => {
  const options: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(stored)) {
    const result = value === undefined ? undefined : SCHEMA_BY_KEY.get(key)?.safeParse(value);
    if (result?.success) options[key] = result.data;
    for (const issue of result?.error?.issues ?? [])
      context.addIssue({ ...issue, path: [key, ...issue.path] });
  }
  return options;
});

/** The options of a section, or with none, those of `/watch add`. */
export function optionsIn(section: Section | undefined): WatchOption[] {
  return WATCH_OPTIONS.filter((option) => sectionOf(option) === section);
}

export function sectionOf({ section }: Declaration): Section | undefined {
  return section;
}

export function appliesOf({ applies }: Declaration): Applies | undefined {
  return applies;
}

export function slashNameOf({ name, shortName }: Declaration): string {
  return shortName ?? name;
}
