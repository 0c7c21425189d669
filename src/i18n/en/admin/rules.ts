export const rules = {
  needs: {
    ViewChannel: "View Channel",
    SendMessages: "Send Messages",
    SendMessagesInThreads: "Send Messages in Threads",
    EmbedLinks: "Embed Links",
    ReadMessageHistory: "Read Message History",
    Connect: "Connect",
    ManageThreads: "Manage Threads",
    CreatePublicThreads: "Create Public Threads",
    CreateEvents: "Create Events",
    PinMessages: "Pin Messages",
    ManageChannels: "Manage Channels",
    ManageRoles: "Manage Roles",
    ManageMessages: "Manage Messages",
    MentionEveryone: "Mention @everyone, @here and All Roles",
    ThreadMembership: "membership of the private thread",
  },
  comma: ", ",
  none: "none",
  thisServer: "this server",

  needManageServer: "You need the **Manage Server** permission for this.",
  needBot: "This works only in a server that the bot has joined.",

  tooLong: (option: string, length: number, most: number): string =>
    `\`${option}\` has ${length} characters. Shorten it to ${most}.`,
  notOneOf: (option: string, given: string, values: string): string =>
    `\`${option}\` does not take “${given}”. Use ${values}.`,
  notARole: (option: string, given: string): string =>
    `\`${option}\` takes a role's id or mention, which “${given}” is not.`,
  notMinutes: (option: string, least: number, most: number): string =>
    `\`${option}\` takes a whole number of minutes, from ${least} to ${most}.`,
  bareMinus: (option: string): string => `In \`${option}\`, put the word to exclude after the \`-\`.`,
  filterTooBig: (option: string, words: number, length: number): string =>
    `\`${option}\` takes up to ${words} words or phrases of ${length} characters each, separated by commas.`,
  cannotWatch: (platform: string): string => `${platform} does not say who is live, so it cannot be watched.`,
  kindNotOffered: (platform: string, kinds: string, offered: string): string =>
    `${platform} does not tell ${kinds} apart. Its kinds are: ${offered}.`,
  tooManyWatches: (limit: number): string =>
    `This server has reached its limit of ${limit} watches. Make room with \`/watch remove\`.`,

  noSuchChannel:
    "I can't find that channel in this server. Choose a text, announcement or forum channel, or a thread, that I can see.",
  botLacks: (needs: string, channel: string): string =>
    `I can't post in ${channel}. Give me ${needs} there, then try again.`,
  youCannotPost: (needs: string, channel: string): string =>
    `You can't post in ${channel} yourself, so I won't for you. You lack ${needs}.`,
  youCannotPing: (role: string, place: string): string =>
    `You can't ping ${role} in ${place} yourself, so I won't for you. Choose a role that anyone may mention, or ask someone with the **Mention @everyone** permission.`,
  youLack: (option: string, needs: string): string =>
    `\`${option}\` needs you to have ${needs} yourself. Turn it off, or ask someone who has.`,

  notAForum: (channel: string): string => `${channel} is not a forum, so it takes no \`tag\`.`,
  noSuchTag: (channel: string, tags: string): string => `${channel} has no such tag. Its tags: ${tags}.`,
  tagRequired: (channel: string, tags: string): string =>
    `Posts in ${channel} need a tag. Set \`tag\` to one of: ${tags}.`,
  moderatedTag: (channel: string): string =>
    `That tag is for moderators: you and I both need **Manage Threads** in ${channel}.`,

  noSuchRole: "That role is not in this server. Choose another.",
  roleManaged: (role: string): string =>
    `${role} is managed by Discord or an integration, so it can't be handed out. Make a new role for this.`,
  roleHasPermissions: (role: string): string =>
    `${role} carries permissions, so I won't hand it out. Clear them all, or make a new role for this.`,
  roleHasOverwrite: (role: string, channel: string): string =>
    `${role} has permissions of its own in ${channel}, so I won't hand it out. Clear them, or make a new role for this.`,
  youCannotGive: (role: string): string =>
    `You need **Manage Roles** yourself before I hand out ${role} for you.`,
  roleAboveYou: (role: string): string =>
    `${role} is not below your highest role, so I won't hand it out for you. Choose a lower one.`,
  roleAboveBot: (role: string): string =>
    `${role} is not below my highest role, so I can't hand it out. Move my role above it.`,
};
