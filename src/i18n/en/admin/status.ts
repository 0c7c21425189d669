export const status = {
  overview: (count: number, live: number, paused: number): string =>
    `Watches: ${count}. Live: ${live}. Paused: ${paused}. Those with a problem come first, then recent ones; name a \`watch\` to see all about it.`,
  live: (channel: string): string => `🔴 Live now. Streams are announced in ${channel}.`,
  offline: (channel: string): string => `Offline. Streams are announced in ${channel}.`,

  checks: (last: string, next: string): string => `Last check: ${last} · Next check: ${next}`,
  notYet: "none yet",
  soon: "shortly",
  pushed: "The platform also tells me of a start as it happens.",
  pushFailed: (reason: string): string =>
    `The platform cannot tell me of starts just now, so I rely on checks. The reason: ${reason}`,
  notChecking: "This platform is not being checked just now. If that lasts, tell whoever runs the bot.",
  /** By the start of an error's code. */
  problems: {
    NOT_FOUND: "The platform no longer knows this channel. If it is gone for good, remove the watch.",
    AUTHENTICATION: "The platform refuses the bot's credentials. Whoever runs it should try `onair doctor`.",
    RATE_LIMIT: "The platform has asked me to slow down. Checks go on by themselves.",
    QUOTA: "Today's quota for this platform is spent. Checks go on when it resets.",
    NETWORK: "The platform is not answering. I keep trying, and no card ends meanwhile.",
    PARSE:
      "The platform answers in a form that I cannot read. If that lasts, whoever runs the bot should update it.",
    UNAVAILABLE:
      "The platform turns my checks away, or they need an unofficial route that is switched off. The bot's log says which.",
    CORRUPT: "The stored data on this channel is damaged. Whoever runs the bot should check its log.",
  },
  hostDown: (host: string): string =>
    `${host} is not answering. I keep trying, and no card ends meanwhile. Other hosts are checked as usual.`,
  otherProblem: "The last check failed. I keep trying; if it lasts, tell whoever runs the bot.",

  paused: (reason: string): string => `⏸️ Paused: ${reason}`,
  retry: (when: string): string => `I resume as soon as that is fixed, and try again ${when} anyway.`,
  lacks: (needs: string): string => `Give me ${needs} there.`,
  platformOff: (variables: string): string =>
    `The platform is off. Whoever runs the bot can set ${variables}.`,
  unofficialOff: (variable: string): string =>
    `This platform can be reached only by unofficial routes, and whoever runs the bot has switched them off with ${variable}.`,
  timedOut: (when: string): string =>
    `I am timed out in this server. That ends ${when}, or a moderator can lift it.`,
  hostNotListed: (host: string, variable: string): string =>
    `${host} is no longer among the hosts that I may call, so its cards stay as they are. Whoever runs the bot can add it to ${variable} again.`,
  pluginGone: "This bot no longer has that platform. Remove the watch.",
  boardGone: "The board's channel was deleted. Run `/watch board` in another, or with `off: True`.",
  boardDeleted: "The board was deleted, or its thread locked. Run `/watch board` to bring it back.",
  boardHeld: (when: string): string =>
    `Discord is limiting changes to the board, as it does once a message is published. It catches up ${when}.`,
  oldBoardStays: (channel: string, reason: string): string =>
    `I could not delete the old board in ${channel}. ${reason}`,
  serverCorrupt:
    "The stored data on this server's board, events and live roles is damaged. Whoever runs the bot should check its log.",
  needsInServer: (needs: string): string => `Give me ${needs} in this server.`,
  cannotManage: (role: string): string =>
    `I can't give or take back ${role}. Give me **Manage Roles** and put my role above it.`,
  memberLeft: (member: string): string =>
    `${member} is not in this server. Link another with \`/watch edit member:\`.`,
  roleHeldBefore: (member: string, role: string): string =>
    `${member} had ${role} before the stream, so I will not take it away afterwards.`,
  noPing:
    "Posts ping nobody: `role` is set to none, or its role was deleted. Choose one with `/watch edit role:`.",
  restrictedPing: (role: string): string =>
    `Not everyone may ping ${role}. I do so by my own **Mention @everyone**, even if whoever chose it has lost that right. To stop, change \`role\`.`,
  tagGone:
    "The watch's forum tag was deleted, so posts go without it. Choose another with `/watch edit tag:`.",
  postArchived: (reason: string): string =>
    `I could not delete a forum post, and closed it instead. ${reason}`,
  unanswered: "Discord is not answering properly. I keep trying.",
  errorCode: (code: number): string => `Its error code is ${code}.`,
  extraFailed: (feature: string, reason: string): string => `\`${feature}\` is not working: ${reason}`,
  failures: {
    "no-access": "I have no access. Give me **View Channel** there, or add me to the thread.",
    "missing-permission": "I lack a permission. Check my role, its rank and the channel's permissions.",
    "cannot-embed": "Give me **Embed Links** there.",
    "cannot-read-history": "Give me **Read Message History** there.",
    "channel-deleted": "The channel was deleted. Choose another with `/watch edit channel:`.",
    "thread-locked": "The thread is locked. Unlock it, or choose another channel.",
    "tag-required": "The forum requires a tag. Set one with `/watch edit tag:`.",
    "limit-reached": "The server has reached one of Discord's limits. Close some threads or events.",
    "target-gone": "The member, role or message no longer exists. Check the watch's settings.",
    "two-factor":
      "The server requires two-factor authentication for moderation. The account that owns the bot must turn it on.",
    automod: "Discord's AutoMod blocked it. Check the server's AutoMod rules.",
    rejected: "Discord refused it, for a reason that I do not know. Tell whoever runs the bot.",
  },

  noDecision: "I have seen no recent stream.",
  item: (title: string, when: string | undefined): string => (when ? `“${title}”, ${when}.` : `“${title}”.`),
  latestStream: "Latest stream",
  latestUpload: "Latest upload",
  scheduled: "Scheduled",
  reminder: "Reminder",
  event: "Event",
  kindIs: (kind: string): string => `Its kind is ${kind}.`,
  categoryIs: (category: string): string => `Its category is “${category}”.`,
  noCategory: "It has no category.",
  noTime: "It has no start time, so it gets no reminder or event.",
  unconfirmed: "It will be posted once the platform confirms that it is still live.",
  cardStale: (reason: string): string => `Discord refused the last change to its card. ${reason}`,
  cardHeld: (when: string): string => `Discord has asked me to wait with its card. I try again ${when}.`,
  followUpFailed: (reason: string): string => `Its follow-up was not posted. ${reason}`,
  seePost: "See the post",
  outcomes: {
    posted: "It was posted.",
    "already-live": "It was posted without a ping, since it began before the watch was added.",
    late: "It was posted without a ping, since it was over 30 minutes old by then.",
    cooldown:
      "It was posted without a ping, because of the cooldown. Shorten it with `/watch edit cooldown:`.",
    "quiet-hours":
      "It was posted without a ping, during quiet hours. Change them with `/watch pings quiet-hours:`.",
    "filtered-category": "It was filtered out by its category. Change that with `/watch edit category:`.",
    "filtered-title": "It was filtered out by its title. Change that with `/watch edit title:`.",
    unlisted: "It is not public, so it is not announced.",
    "awaiting-details": "It is waiting for its title and category, which the filters need.",
    "kind-off": "It was left out, since its kind is off. Add it with `/watch edit kinds:`.",
    paused: "It was not posted, since the channel is paused. It will be if that is fixed in time.",
    pending: "It is about to be posted.",
    "ping-failed":
      "It was posted, but Discord did not ping the role: it has too many members for a thread or forum. Use a text channel or a smaller role.",
    lapsed: "It was skipped, since it could not be posted within 15 minutes of being picked.",
    "watch-paused": "It is not posted, because of a pause of the watch.",
    "before-watch": "It was not posted, since it is from before the watch was added.",
    unanswered: "Discord has not confirmed the post. I keep trying, and will not post it twice.",
    removed: "It was posted, and deleted at its end, as `on-end` asks.",
    over: "It ended before it could be posted.",
    deleted: "It was posted, and the card has been deleted. A deleted card is not posted again.",
    rejected: "Discord refused the card.",
  },
  reminders: {
    due: (when: string): string => `It is due ${when}.`,
    missed: "The stream's time came before it could be posted.",
  },
  events: {
    listed: "It is on the server's list.",
    closed: "It was deleted or ended in Discord, and is not made again.",
    "too-far": "It is made once the stream is within 30 days.",
    ahead: "It is about to be made.",
    due: "There is none, since Discord takes no start that is this near or past.",
    overdue: "There is none, since the stream is over two hours late.",
  },
};
