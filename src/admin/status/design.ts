import { isDeepStrictEqual } from "node:util";
import type { WatchReport } from "../../announce/reports/report.js";
import { unknownInChannelName } from "../../cards/channel-name.js";
import { hasOwnLinks } from "../../cards/design.js";
import { placeholderList, unknownPlaceholders } from "../../cards/template.js";
import { codeList, escapeUserText } from "../../cards/text.js";
import type { Texts } from "../../i18n/index.js";
import {
  effectiveOptions,
  type GuildRecord,
  optionsIn,
  TEMPLATE_OPTIONS,
  type WatchOptions,
} from "../../store/records/guild.js";

const MAX_UNKNOWN_LENGTH = 100;

/** Names the parts of the card that are not the standard ones, and those that Discord may have refused. */
export function designLines(
  { watch, decision }: WatchReport,
  record: GuildRecord,
  { admin }: Texts,
): string[] {
  const options = effectiveOptions(record, watch);
  const own = optionsIn("card").filter((option) => !isDeepStrictEqual(options[option.key], option.default));
  if (own.length === 0) return [];
  const mayBeRefused = hasOwnLinks(options) && decision?.failure?.obstacle === "rejected";
  return [
    admin.design.ownCard(codeList(own.map(({ name }) => name))),
    ...(mayBeRefused ? [admin.design.linksRefused] : []),
  ];
}

/** Points out each unknown placeholder, and the options that have one. */
export function placeholderNotes(options: Partial<WatchOptions>, { admin }: Texts): string[] {
  const unknownIn = ({ key }: (typeof TEMPLATE_OPTIONS)[number]): string[] =>
    unknownPlaceholders(options[key] ?? "");
  const atFault = TEMPLATE_OPTIONS.filter((option) => options[option.key] && unknownIn(option).length > 0);
  if (atFault.length === 0 && !options.liveName) return [];
  const names = codeList(atFault.map(({ name }) => name));
  const inTexts = listed(atFault.flatMap(unknownIn));
  const inName = listed(unknownInChannelName(options.liveName ?? ""));
  return [
    inTexts && admin.design.unknownPlaceholder(inTexts, names, placeholderList()),
    inName && admin.extras.unknownInName(inName),
  ].filter(Boolean);
}

function listed(words: readonly string[]): string {
  return escapeUserText([...new Set(words)].join(" "), MAX_UNKNOWN_LENGTH);
}
