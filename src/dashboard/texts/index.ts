import type { Session } from "../../http/api/contract/types.js";
import { en, type Texts } from "./en.js";
import { ja } from "./ja.js";
import { ko } from "./ko.js";
import { zhCN } from "./zh-CN.js";

export type Language = Session["language"];

const LANGUAGES: Record<Language, Texts> = { en, ja, ko, "zh-CN": zhCN };
const CODES = Object.keys(LANGUAGES) as Language[];
const STORAGE_KEY = "onair-language";

export const LANGUAGE_CHOICES = CODES.map((code) => [code, LANGUAGES[code].languageName] as const);

let language: Language = "en";
/** The texts in the current language. Read them while drawing, since the language can change. */
export let texts: Texts = en;

export function currentLanguage(): Language {
  return language;
}

/** Uses this language, unless the member has chosen one in this browser. */
export function adoptLanguage(suggested: Language): void {
  const stored = withStorage((storage) => storage.getItem(STORAGE_KEY));
  setLanguage(CODES.find((code) => code === stored) ?? suggested);
}

export function chooseLanguage(chosen: Language): void {
  withStorage((storage) => storage.setItem(STORAGE_KEY, chosen));
  setLanguage(chosen);
}

function setLanguage(next: Language): void {
  language = next;
  texts = LANGUAGES[next];
  document.documentElement.lang = next;
}

/** A browser may be set to refuse storage. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const preferred = navigator.languages.flatMap((tag) =>
  CODES.filter((code) => code.startsWith(tag.slice(0, 2))),
);
adoptLanguage(preferred[0] ?? "en");
