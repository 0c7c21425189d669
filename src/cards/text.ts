const ELLIPSIS = "…";
export const ZERO_WIDTH_SPACE = "\u200b";

/** Line breaks, controls, and the direction overrides that would reorder the text around them. */
const SPACING = /(?:[^\S\u3000]|[\p{Cc}\u202a-\u202e\u2066-\u2069])+/gu;
const VISIBLE = /[^\s\p{Default_Ignorable_Code_Point}\u2800]/u;
/** Inline markup, the opening of an `:emoji:`, and what starts a heading or a list. */
const MARKUP = /[\\*_~|`[\]<>]|:(?=[\w+-]+:)|^[#+-]|(?<=^\d{1,9})\.(?= )/g;
/** Discord finds mentions, links and invites whatever backslashes they have, so these are split invisibly. */
const DETECTED = /@(?=everyone|here|[!&]?\d)|:(?=\/\/)|\](?=\()|discord(?:app)?(?=\.[a-z])/gi;

/** Never splits a code point. It measures by `length`, which is never less than Discord's count. */
export function truncate(text: string, max: number): string {
  if (text.length <= max) return text;
  return max < 1 ? "" : `${text.slice(0, max - 1).replace(/\p{Surrogate}$/u, "")}${ELLIPSIS}`;
}

/**
 * One line of outside text for a place that renders no markdown: an embed's author or footer, a button, a
 * choice, a thread's name. Empty when nothing of it would be visible.
 */
export function plain(text: string, max: number): string {
  const line = text.replace(/\p{Surrogate}/gu, "\ufffd").replace(SPACING, " ");
  const cut = truncate(line.trim(), max);
  return VISIBLE.test(cut) ? cut : "";
}

/**
 * One line of outside text for a place that renders markdown: content, and an embed's title, description and
 * fields. It reads as it was written, and `max` includes the escapes. Keep it out of code spans and the
 * labels of masked links, where escapes show.
 */
export function escapeUserText(text: string, max: number): string {
  const escaped = plain(text, max).replace(MARKUP, "\\$&").replace(DETECTED, `$&${ZERO_WIDTH_SPACE}`);
  if (escaped.length <= max) return escaped;
  const kept = truncate(escaped, max).slice(0, -ELLIPSIS.length);
  return `${dropOpenEscape(kept)}${ELLIPSIS}`;
}

/** A backslash at the very end would escape whatever comes next. */
export function dropOpenEscape(markdown: string): string {
  return markdown.replace(/\\(.?)/gs, (pair, escaped) => (escaped ? pair : ""));
}

/** A time that each reader sees in their own zone and language: `R` is relative, `f` a date and time. */
export function timeTag(ms: number, style: "R" | "f" = "R"): string {
  return `<t:${Math.floor(ms / 1000)}:${style}>`;
}

/** Takes lines from the start for as long as they fit in `max`, line breaks included. */
export function linesWithin(lines: readonly string[], max: number): string[] {
  let length = -1;
  return lines.filter((line) => {
    length += line.length + 1;
    return length <= max;
  });
}

/** Names of our own, such as options or variables, each in a code span. */
export function codeList(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(", ");
}
