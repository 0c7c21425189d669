export const replies = {
  added: (name: string, channel: string): string => `Now announcing ${name} in ${channel}.`,
  updated: (name: string, channel: string): string => `Updated the watch of ${name} in ${channel}.`,
  removed: (name: string, channel: string): string => `No longer announcing ${name} in ${channel}.`,
  delay: (delay: string): string => `Expect a post within about ${delay} of a stream's start.`,
  delayOrScheduled: (delay: string, scheduled: string): string =>
    `Expect a post within about ${delay} of a stream's start, or ${scheduled} if it was scheduled.`,
  alreadyLive: "They are live right now. If that stream passes the filters, it is posted without a ping.",
  unconfirmed:
    "The bot cannot tell whether this channel exists until it goes live. Open its link below to check the spelling.",

  noWatches: "This server has no watches yet. Add one with `/watch add`.",
  noSuchWatch: (typed: string): string =>
    `No watch here matches “${typed}”. Pick one from the suggestions, or see \`/watch list\`.`,
  ambiguous: (typed: string, count: number): string =>
    `${count} watches match “${typed}”. Pick one from the suggestions.`,
  watchGone: "That watch has been moved or removed. See `/watch list`.",
  destinationGone: "I can't find that watch's channel any more. Move it with `/watch edit channel:`.",
  alreadyThere: (channel: string): string =>
    `${channel} already has a watch of that streamer. Edit that one, and remove this one.`,

  on: "on",
  off: "off",
  minutes: (minutes: number): string => `${minutes} min`,
  inherited: (setting: string): string => `${setting} (server default)`,
  choices: {
    cardPicture: { large: "Large", small: "Small", hidden: "Hidden" },
    onEnd: {
      summary: "Turn it into a summary",
      delete: "Delete it",
      "follow-up": "Post a follow-up message",
    },
  },

  editText: "Edit text",
  form: {
    message: "Message",
    categoryFilter: "Category filter",
    titleFilter: "Title filter",
    filterHint: 'Words separated by commas. A leading - excludes. "Quote" a phrase with a comma',
    empty: "Leave empty for the default",
  },

  listTitle: (count: number, limit: number): string => `Watches: ${count} of ${limit}`,
  page: (page: number, count: number): string => `Page ${page} of ${count}`,
  previous: "Previous",
  next: "Next",

  sample: { title: "A sample title", category: "Sample category" },

  boardSet: (channel: string): string => `The board goes up in ${channel}, and I will keep it up to date.`,
  boardOff: "The board is off.",

  notify: {
    added: (role: string): string => `You now have ${role} and will be pinged. Press again to stop.`,
    removed: (role: string): string => `You no longer have ${role}. Press again to get it back.`,
    withdrawn: "This button is no longer in use. Try the one on a newer announcement.",
    unsafe: (role: string): string =>
      `${role} now carries permissions, so I won't hand it out. An admin can see why in \`/watch status\`.`,
    unchecked: (role: string): string =>
      `I can't hand out ${role} until an admin has checked it with \`/settings roles\`.`,
    cannot: (role: string): string =>
      `I can't hand out ${role}. Ask an admin to give me **Manage Roles** and put my role above it.`,
  },

  moreWarnings: (count: number): string => `Further warnings: ${count}. See \`/watch status\`.`,
  notes: {
    extraOff: (option: string, needs: string, place: string): string =>
      `\`${option}\` is off until I have ${needs} in ${place}. The rest works.`,
    cannotPing: (role: string, channel: string): string =>
      `I can't ping ${role} in ${channel}, so posts will be silent. Give me **Mention @everyone** there, or let anyone mention the role.`,
    noKinds: (offered: string): string =>
      `Nothing will be announced: this platform has none of the chosen \`kinds\`. It has ${offered}.`,
    streamsOnly: (options: string): string =>
      `This watch announces no streams, so these do nothing: ${options}. Add \`live\` to \`kinds\` to use them.`,
    noCategoryPasses: "Nothing will be announced: no category of this platform passes the `category` filter.",
    unknownCategories: (entries: string, categories: string): string =>
      `No category of this platform matches ${entries}. Try the \`title\` filter, or one of: ${categories}.`,
    noCategories: "This platform has no categories. Try the `title` filter.",
    cooldownNeedsRole: "`cooldown` only holds back pings, and this watch has no `role` to ping.",
    largeRole:
      "In a thread or forum, Discord may not ping a role of more than about 100 members. For a larger one, use a text channel.",
    postDeleted:
      "When a card is to be deleted, I delete its forum post too. A post that has replies is archived instead, with a final card.",
    postArchived:
      "When a card is to be deleted, I archive its forum post with a final card. With **Manage Threads** there, I would delete a post that has no replies.",
    messageForStreams:
      "`message` is used for streams. This watch's uploads and reminders keep their standard text.",
    publishElsewhere: "`publish` works only in an announcement channel.",
    threadElsewhere: "`thread` works only in a text or announcement channel.",
    noSchedule: (option: string): string =>
      `\`${option}\` does nothing here: this platform does not list scheduled streams.`,
    reminderOff: "Reminders are sent only if `kinds` includes `reminder`.",
    buttonNeedsRole: "`notify-button` needs a `role` that members can take or drop.",
    halfLinked: "A live role needs both `live-role` and `member`.",
    liveRoleOff:
      "`live-role` is off. I switch it off when its role is deleted or gains any permission, in the server or a channel. Set it again to a role that has none.",
    idleMention: "A mention in a text pings nobody. Only `role` and what is set with `/watch pings` do.",
  },
};
