export const collections = {
  notFound: {
    team: (name: string): string => `I found no team “${name}”. Copy the link from the team's page.`,
    category: (name: string): string =>
      `I found no category “${name}”. End the link with the category's exact name in place of that.`,
  },
  teamTooBig: (size: number, room: number): string =>
    `That team has ${size} members, and each counts as a watch. This server has room for ${room} more.`,
  oneStreamerOnly: "`group` and `member` are for one streamer, so a team or a category cannot have them.",
  added: {
    team: "I follow its members as they join and leave. Those who are live now are posted without a ping.",
    category:
      "Streams that are in it already are not posted. Set `language`, `min-viewers` and `max-per-hour` with `/watch extras`.",
  },
  team: (followed: number, live: number): string => `Team members followed: ${followed}. Live: ${live}.`,
  membersLeftOut: (count: number): string =>
    `Members not followed, because the server is at its limit of watches: ${count}. Remove other watches to make room.`,
  category: (used: number, cap: number): string =>
    `Streams picked in the last hour: ${used} of at most ${cap}.`,
  capReached: "Further streams are skipped for now. Raise that with `/watch extras max-per-hour:`.",
  notForCategory: (options: string): string => `These do nothing for a category: ${options}.`,
  onlyForCategory: (options: string): string => `These work only for a watch of a category: ${options}.`,
  notLanguages: (name: string, given: string): string =>
    `\`${name}\` takes two-letter codes, such as \`en, ja\`. “${given}” is not one.`,
  notACount: (name: string, min: number, max: number): string =>
    `\`${name}\` takes a whole number from ${min} to ${max}.`,
  scheduleOff:
    "The server's default reminders and events do not apply to this channel's schedule. Turn them on with `/watch extras schedules:`.",
  scheduleEmpty: "Nothing is scheduled for the next 7 days.",
  scheduleUnread: "I could not read the schedule, so reminders and events may be out of date. I keep trying.",
};
