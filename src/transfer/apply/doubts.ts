import { escapeUserText } from "../../cards/text.js";
import type { Phrase } from "../../i18n/refusal.js";
import type { ParsedRow } from "../read/parse-row.js";
import type { Row } from "../read/row.js";
import { ANYTHING, NOTHING } from "../read/words.js";

/** A filter that was probably meant as a note. It would match nothing, so the streamer would never be announced. */
export interface Doubt {
  row: Row;
  column: "title" | "category";
  code: "filter-is-name" | "filter-is-note";
  phrase: Phrase;
}

const MIN_NAME_LENGTH = 3;
/** How people sort the streamers that they know. No platform has such a category. */
const LABEL =
  /^(?:friends?|fav(?:ou?rite)?s?|family|staff|mods?|members?|partners?|vips?|others?|misc|tbd|todo|unknown|\?+|友達|友人|フレンド|お気に入り|推し|メンバー|その他|未定|朋友|好友|收藏|成员|其他|待定|친구|지인|즐겨찾기|최애|멤버|기타|미정)$/i;
const LINK = /:\/\/|^www\./i;
const SENTENCE = /(?:\S+\s+){5}|[^。]{8}。/;

/** `name` is the streamer's, if it has been looked up. An export holds real filters, unless someone has written "N/A" in it. */
export function doubtsAbout(row: Row, { url, permanentId, options }: ParsedRow, name = ""): Doubt[] {
  const handle =
    url
      .replace(/[?#].*/, "")
      .split("/")
      .findLast(Boolean) ?? "";
  const names = [name, handle].map(lettersOf).filter(Boolean);
  const doubts: Doubt[] = [];
  for (const column of ["title", "category"] as const) {
    const terms = (options[`${column}Filter`] ?? []).filter((term) => !term.startsWith("-"));
    const isTitle = column === "title";
    const text = escapeUserText(terms.join(", "), 100);
    const isName = (term: string): boolean =>
      isTitle ? resemblesName(term, names) : names.includes(lettersOf(term));
    const isNote = (term: string): boolean =>
      LABEL.test(term) || LINK.test(term) || (isTitle && SENTENCE.test(term));
    const isNothing = terms.some((term) => NOTHING.test(term) || ANYTHING.test(term));
    if (permanentId && !isNothing) continue;
    if (terms.some(isName) || (terms.length > 1 && isName(terms.join(" ")))) {
      const phrase: Phrase = ({ transfer }) => transfer.doubts.name(column, text);
      doubts.push({ row, column, code: "filter-is-name", phrase });
    } else if (isNothing || terms.some(isNote)) {
      const phrase: Phrase = ({ transfer }) => transfer.doubts.note(column, text);
      doubts.push({ row, column, code: "filter-is-note", phrase });
    }
  }
  return doubts;
}

/** `Moss`, `Moss the Fox` and `Mossfox Ch.` all resemble `mossfox`. */
function resemblesName(term: string, names: readonly string[]): boolean {
  const words = term.split(/\s+/).map(lettersOf);
  const whole = words.join("");
  return names.some(
    (name) =>
      whole === name ||
      (name.length >= MIN_NAME_LENGTH && whole.includes(name)) ||
      words.some((word) => word.length >= MIN_NAME_LENGTH && word !== "the" && name.includes(word)),
  );
}

function lettersOf(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}
