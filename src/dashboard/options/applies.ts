import type { OptionInfo, Preview, Watch } from "../../http/api/contract/types.js";
import type { Choices } from "../state/server.js";

/** What decides which options a watch has a use for. */
export interface Situation {
  subject: Preview["subject"];
  /** A new watch's is not known until its link has been looked up. */
  platform?: string;
  channel: string;
}

export function situationOf({ collection, platform, channel }: Watch): Situation {
  return { subject: collection?.kind ?? "streamer", platform, channel };
}

/** An unknown platform or channel rules nothing out. */
export function appliesIn(situation: Situation, { applies = {} }: OptionInfo, choices: Choices): boolean {
  const platform = choices.platforms.find(({ name }) => name === situation.platform);
  const type = choices.channels.find(({ id }) => id === situation.channel)?.type;
  return [
    applies.to?.includes(situation.subject),
    type && applies.in?.includes(type),
    applies.kind && platform?.kinds.includes(applies.kind),
    applies.calendar && platform?.hasCalendar,
  ].every((holds) => holds !== false);
}

/** The kinds that the watch can announce, if its platform is known. */
export function kindsIn({ subject, platform }: Situation, { platforms }: Choices): string[] | undefined {
  return platforms.find(({ name }) => name === platform)?.[
    subject === "category" ? "categoryKinds" : "kinds"
  ];
}
