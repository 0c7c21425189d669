import { LOCALES, type Locale } from "../store/records/guild.js";
import * as en from "./en/index.js";
import * as ja from "./ja/index.js";
import * as ko from "./ko/index.js";
import type { Texts } from "./texts.js";
import * as zhCN from "./zh-CN/index.js";

export type { CardTexts, Texts } from "./texts.js";

export const catalogues: Record<Locale, Texts> = { en, ja, ko, "zh-CN": zhCN };

/** The catalogue for one of Discord's locales: English, unless we have its own. */
export function localeOf(discordLocale: string | null | undefined): Locale {
  return LOCALES.find((locale) => locale === discordLocale) ?? "en";
}
