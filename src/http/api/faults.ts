import { isLookupFailure } from "../../discord/explain-error.js";
import { Refusal } from "../../i18n/refusal.js";
import { optionsIn } from "../../store/records/guild.js";

const ROLE_FIELDS = ["live-role", "role", "notify-button", "manager-role", "gate"];
const PING_FIELDS = [
  "role",
  ...optionsIn("pings").flatMap(({ name, type }) => (type === "text" ? [] : name)),
];
const CHANNEL_FIELDS = ["channel", "board", "unfurl"];

/** For each field or set of fields, the refusals that it can cause. */
const CAUSES: [fields: string[], codes: string[]][] = [
  [["url"], ["unknown-link", "cannot-watch", "no-such-name", "ambiguous-name", "too-many-watches"]],
  [
    CHANNEL_FIELDS,
    ["no-such-channel", "cannot-post", "bot-lacks-permission", "destination-gone", "duplicate-watch"],
  ],
  [["tag"], ["not-a-forum", "no-such-tag", "tag-required", "moderated-tag"]],
  [["channel"], ["not-a-text-channel"]],
  [["gate"], ["gate-is-live-role"]],
  [["name"], ["bad-name", "cannot-rename", "bot-cannot-rename"]],
  [["avatar"], ["not-a-picture", "picture-too-big", "avatar-too-often"]],
  [["kinds"], ["kind-not-offered"]],
  [PING_FIELDS, ["cannot-ping"]],
  [["thread", "event", "card-picture-url", "card-buttons"], ["member-lacks-permission"]],
  [["manager-role"], ["manager-is-everyone"]],
  [ROLE_FIELDS, ["no-such-role", "unsafe-role", "cannot-give-role", "role-above-member", "role-above-bot"]],
];

/** An error, and the field of the request that caused it. */
export class Fault extends Error {
  override readonly name = "Fault";

  constructor(
    cause: unknown,
    readonly field: string | undefined,
  ) {
    super("A field of the request was refused", { cause });
  }
}

/** Runs `check`, and lays whatever it throws on the field. */
export function atField<Result>(field: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw new Fault(error, field);
  }
}

/** Among the fields that can cause the error, it is the one that the text names, or else one that was given. */
export function fieldAtFault(error: unknown, given: Record<string, unknown>): string | undefined {
  if (isLookupFailure(error)) return "url" in given ? "url" : undefined;
  if (!(error instanceof Refusal)) return undefined;
  const [fields = []] = CAUSES.find(([, codes]) => codes.includes(error.code)) ?? [];
  const isNamed = (field: string): boolean =>
    error.message.includes(`\`${field}\``) ||
    (field === "ping-here" && error.message.includes("ping @here")) ||
    [given[field]].flat().some((value) => error.message.includes(`${value}>`));
  return fields.find(isNamed) ?? fields.find((field) => given[field]) ?? fields[0];
}

/** For `catch`: throws the error again, with its field. */
export function blaming(given: Record<string, unknown>): (error: unknown) => never {
  return (error) => {
    throw new Fault(error, fieldAtFault(error, given));
  };
}
