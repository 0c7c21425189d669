export const look = {
  commands: {
    look: "Change the bot's name or picture in this server",
    name: "Its name here",
    avatar: "A PNG, JPEG, GIF or WebP picture",
    reset: "What to put back",
  },
  summary: (name: string, hasAvatar: boolean): string =>
    `Here I am called **${name}**, with ${hasAvatar ? "this server's own picture" : "my usual picture"}.`,
  badName: (most: number): string => `\`name\` takes 1 to ${most} visible characters on one line.`,
  notAPicture: "That file is not a PNG, JPEG, GIF or WebP picture.",
  tooBig: (megabytes: number): string => `That picture is too large. Use one of ${megabytes} MB at most.`,
  youCannotRename: "You need **Manage Nicknames** yourself before I change my name for you.",
  cannotRename: "I need **Change Nickname** in this server to change my name. Nothing was changed.",
  tooOften:
    "Discord allows only a few new pictures in a row. Nothing was changed; try again in ten minutes or so.",
  limited: (minutes: number): string =>
    `Discord is limiting these changes. Nothing was changed; try again in about ${minutes} min.`,
  unanswered:
    "Discord did not answer, so the change may or may not have been made. `/settings look` shows how I look now.",
  notInFile: "An export does not hold my picture for this server. Attach it again with `/settings look`.",
  rejected: "Discord did not accept that name or picture. Nothing was changed.",
};
