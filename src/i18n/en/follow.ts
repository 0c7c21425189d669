export const follow = {
  commands: {
    follow: "Get a direct message when your own streamers go live",
    add: "Follow a streamer by direct message",
    remove: "Stop following a streamer",
    list: "See whom you follow",
    url: "The streamer's link or name",
    streamer: "Whom to stop following, or `all`",
  },
  added: (name: string): string => `You follow ${name}. I will message you when they go live.`,
  already: (name: string): string => `You already follow ${name}.`,
  resumed: "Your messages are on again.",
  removed: (name: string): string => `You no longer follow ${name}.`,
  removedAll: "You no longer follow anyone.",
  everyone: "Everyone that I follow",
  stop: "Stop following",
  none: "You follow nobody. Start with `/follow add`.",
  count: (count: number, limit: number): string => `You follow ${count} of at most ${limit}:`,
  suspended:
    "⚠️ Discord refused my last message to you, so I have stopped sending them. Allow direct messages from a server that we share, then run `/follow add` with any of these. After 30 days I forget the list.",
  notOneStreamer: "That link is for a team or a category. Give one streamer's link or name.",
  notFollowed: "You do not follow that streamer. `/follow list` shows whom you do.",
  off: "Whoever runs this bot has turned following off, so no messages are sent.",
  tooMany: (limit: number): string => `You can follow ${limit} at most. Make room with \`/follow remove\`.`,
  closed:
    "I can't message you, so nothing was saved. Allow direct messages in this server's **Privacy Settings**, check that you have not blocked me, and try again.",
  noSharedServer:
    "Discord lets me message you only if we share a server. Join one that I am in, and try again.",
  tooFast: "I can't start another chat just now. Try again in a few minutes.",
};
