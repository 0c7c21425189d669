import { isDeepStrictEqual } from "node:util";
import { placeholderList, unknownPlaceholders } from "../../cards/template.js";
import { codeList, escapeUserText } from "../../cards/text.js";
import type { Texts } from "../../i18n/index.js";
import {
  effectiveOptions,
  type GuildRecord,
  optionsIn,
  TEMPLATE_OPTIONS,
  type Watch,
  type WatchOptions,
} from "../../store/records/guild.js";

const MAX_UNKNOWN_LENGTH = 100;

/** Names the parts of the card that are not the standard ones. */
export function designLines(watch: Watch, record: GuildRecord, { admin }: Texts): string[] {
  const options = effectiveOptions(record, watch);
  const own = optionsIn("card").filter((option) => !isDeepStrictEqual(options[option.key], option.default));
  return own.length > 0 ? [admin.design.ownCard(codeList(own.map(({ name }) => name)))] : [];
}

/** Points out each unknown placeholder, and the options that have one. */
export function placeholderNote(options: Partial<WatchOptions>, { admin }: Texts): string | undefined {
  const unknownIn = ({ key }: (typeof TEMPLATE_OPTIONS)[number]): string[] =>
    unknownPlaceholders(options[key] ?? "");
  const atFault = TEMPLATE_OPTIONS.filter((option) => unknownIn(option).length > 0);
  if (atFault.length === 0) return undefined;
  const words = escapeUserText([...new Set(atFault.flatMap(unknownIn))].join(" "), MAX_UNKNOWN_LENGTH);
  return admin.design.unknownPlaceholder(words, codeList(atFault.map(({ name }) => name)), placeholderList());
}
