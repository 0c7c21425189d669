import { isDeepStrictEqual } from "node:util";
import type { WatchReport } from "../../announce/reports/report.js";
import { doubledInChannelName, unknownInChannelName } from "../../cards/channel-name.js";
import { hasOwnLinks } from "../../cards/design.js";
import { doubledPlaceholders, placeholderList, unknownPlaceholders } from "../../cards/template.js";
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

/** A placeholder, and the name of the option that has it. */
interface Finding {
  name: string;
  word: string;
}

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

/** Points out each placeholder that is unknown or in double braces, and the options that have one. */
export function placeholderNotes(options: Partial<WatchOptions>, { admin }: Texts): string[] {
  const templates = TEMPLATE_OPTIONS.filter(({ key }) => options[key]);
  const { liveName = "" } = options;
  if (templates.length === 0 && !liveName) return [];
  const foundBy = (find: (template: string) => string[]): Finding[] =>
    templates.flatMap(({ key, name }) => find(options[key] ?? "").map((word) => ({ name, word })));
  const namesOf = (findings: Finding[]): string => codeList([...new Set(findings.map(({ name }) => name))]);
  const unknown = foundBy(unknownPlaceholders);
  const unknownInName = listed(unknownInChannelName(liveName));
  const doubled = [
    ...foundBy(doubledPlaceholders),
    ...doubledInChannelName(liveName).map((word) => ({ name: "live-name", word })),
  ];
  const meant = doubled.map(({ word }) => word);
  return [
    unknown.length > 0 &&
      admin.design.unknownPlaceholder(
        listed(unknown.map(({ word }) => word)),
        namesOf(unknown),
        placeholderList(),
      ),
    unknownInName !== "" && admin.extras.unknownInName(unknownInName),
    doubled.length > 0 &&
      admin.design.doubleBraces(listed(meant.map((word) => `{${word}}`)), namesOf(doubled), listed(meant)),
  ].filter((note) => note !== false);
}

function listed(words: readonly string[]): string {
  return escapeUserText([...new Set(words)].join(" "), MAX_UNKNOWN_LENGTH);
}
