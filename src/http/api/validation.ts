import { z } from "zod";
import { escapeUserText } from "../../cards/text.js";
import { Refusal } from "../../i18n/refusal.js";
import type { Locale } from "../../store/records/guild.js";
import { Fault } from "./faults.js";

const MAX_FIELD_LENGTH = 100;
const MAX_MESSAGE_LENGTH = 300;
const WORDINGS: Record<Locale, z.core.$ZodErrorMap> = {
  en: z.locales.en().localeError,
  ja: z.locales.ja().localeError,
  ko: z.locales.ko().localeError,
  "zh-CN": z.locales.zhCN().localeError,
};

/** The first thing that is wrong with the shape of a request, in the caller's language. */
export function shapeFault({ issues: [issue] }: z.ZodError, data: unknown, locale: Locale): Fault {
  const { path = [] } = issue ?? {};
  const input = path.reduce<unknown>((parent, key) => Object(parent)[key], data);
  const isUnknown = issue?.code === "unrecognized_keys";
  const names = [...path, ...(isUnknown ? issue.keys.slice(0, 1) : [])];
  const field = names.map(String).join(".").slice(0, MAX_FIELD_LENGTH) || undefined;
  if (field && input === undefined) return missingField(field);
  const wording = WORDINGS[locale]({ ...issue, input } as z.core.$ZodRawIssue);
  const message = typeof wording === "string" ? wording : (issue?.message ?? "");
  return new Fault(new Refusal("invalid-request", () => escapeUserText(message, MAX_MESSAGE_LENGTH)), field);
}

export function missingField(field: string): Fault {
  return new Fault(new Refusal("invalid-request", ({ dashboard }) => dashboard.missing(field)), field);
}
