import type { History } from "./history.js";
import { clockTime } from "./spans.js";
import type { Transcript } from "./transcript.js";

/** A run as a timeline, for whoever must find out what went wrong. */
export function tell(history: History, record: Transcript) {
  const lines: [at: number, text: string][] = [
    ...[...record.watched].flatMap(([{ destination, accounts, onEnd }, { from, to }]): typeof lines => {
      const what = `${accounts.map(({ name }) => name).join("+")} in ${destination.name}`;
      return [
        [from, `watch ${what} (${destination.type}, ${onEnd})`],
        [to, `unwatch ${what}`],
      ];
    }),
    ...history.shows.flatMap(({ name, legs, changes }): typeof lines => [
      ...legs.flatMap(({ account, parts }) =>
        parts.flatMap(({ from, to }): typeof lines => [
          [from, `${name}: ${account.name} is on air on ${account.platform}`],
          [to, `${name}: ${account.name} is off air`],
        ]),
      ),
      ...changes.map((at): (typeof lines)[0] => [at, `${name}: new title`]),
    ]),
    ...history.mishaps.flatMap(({ type, at }): typeof lines =>
      ["dead-token", "rename", "delete-card", "archive"].includes(type) ? [[at, `! ${type}`]] : [],
    ),
    ...record.troubles.map(({ from, to, what }): (typeof lines)[0] => [
      from,
      `! ${what}, until ${clockTime(to)}`,
    ]),
    ...[...record.cards, ...record.followUps].flatMap(({ destination, faces, pinged }, number) =>
      faces.map(({ at, state, text }, index): (typeof lines)[0] => {
        const verb = index > 0 ? "edit" : `POST${pinged ? " with ping" : ""}`;
        return [
          at,
          `  ${destination.name} #${number} ${verb}, ${state}: ${text.replace(/\s*<.*?>\s*|\n/g, " ")}`,
        ];
      }),
    ),
  ];
  const timeline = lines.filter(([at]) => Number.isFinite(at)).sort(([a], [b]) => a - b);
  return [
    JSON.stringify({ ...history.network, pollSeconds: history.pollSeconds }),
    ...timeline.map(([at, text]) => `${clockTime(at)} ${text}`),
  ].join("\n");
}
