export const members = {
  errors: {
    unknownLink:
      "That is not a stream link I know. Paste a link to a channel, stream, video or clip; `/stream platforms` lists the sites.",
    collectionLink:
      "That link is for a team or a category, which has no card. An admin can announce its streams with `/watch add`.",
    askToList: (host: string, platform: string, variable: string): string =>
      `To use ${host} with ${platform}, ask whoever runs the bot to add that host to ${variable}.`,
    invalidInput: (platform: string): string =>
      `${platform} did not accept that. Check what you typed and try again.`,
    notFound: (platform: string): string =>
      `${platform} has nothing at that link. Check the spelling; it may also be private, renamed or deleted.`,
    credentials: (platform: string): string =>
      `${platform} refused the bot's credentials. Ask whoever runs the bot to check them with \`onair doctor\`.`,
    rateLimited: (platform: string, when: string): string =>
      `${platform} is getting too many requests from the bot. Try again ${when}.`,
    quota: (platform: string, when: string): string =>
      `The bot has used up today's ${platform} quota. Try again ${when}.`,
    network: (platform: string): string => `${platform} is not answering. Try again in a minute.`,
    unreadable: (platform: string): string =>
      `${platform} sent a reply that I cannot read. Try again later, and tell whoever runs the bot if it keeps happening.`,
    unknownPlatform: (platform: string): string =>
      `This bot has no platform called ${platform}. \`/stream platforms\` lists those it has.`,
    platformOff: (platform: string, variables: string): string =>
      `${platform} is turned off on this bot. Whoever runs it can turn it on by setting ${variables}.`,
    unofficialOff: (platform: string, variable: string): string =>
      `That needs a route that ${platform} has not published. Whoever runs this bot has turned those off with ${variable}.`,
    unsupported: (platform: string, reason: string): string =>
      `That is not possible on ${platform}. ${reason}\n\`/stream platforms\` shows what each platform can do.`,
    unavailable: (platform: string, reason: string): string =>
      `${platform} will not show that to the bot (${reason}). Open the link in a browser instead.`,
    corrupt:
      "The bot's stored data for this is damaged, so I changed nothing. Ask whoever runs the bot to check its log and restore a backup.",
    notSaved:
      "I could not save that, so nothing has changed. Try again, and tell whoever runs the bot if it keeps happening: its disk or database may be full or down.",
    databaseDown: "The bot's database is not answering. Try again shortly.",
    twoFactor:
      "This server requires two-factor authentication (2FA) for that. Ask whoever runs the bot to turn on 2FA for the Discord account that owns it.",
    forbidden: "Discord did not let me do that. Ask a server admin to check my permissions here.",
    denied: "You cannot use that command here. Ask a server admin if you think you should be able to.",
    outdated: "That command is out of date. Reload Discord and try again.",
    tooFast: (limit: number, when: string): string =>
      `You can run ${limit} commands a minute. Try again ${when}.`,
    unknown:
      "Something went wrong on my side. Try again, and if it keeps happening, ask whoever runs the bot to check its log.",
  },

  commands: {
    stream: "Look up streams, videos and clips",
    resolve: "Show a card for a stream, video, clip or channel",
    live: "See whether a channel is live now",
    search: "Search for streams and videos",
    videos: "List a channel's latest recordings and videos",
    clips: "List a channel's clips",
    qualities: "List the qualities that a stream or video comes in",
    platforms: "See which platforms the bot knows, and what each can do",
    url: "A link to a stream, video, clip or channel",
    channelUrl: "A link to the channel, or to one of its streams or videos",
    query: "What to look for",
    platform: "Where to look (everywhere by default)",
    status: "Only what is live, upcoming or ended",
    statuses: { live: "Live", upcoming: "Upcoming", ended: "Ended" },
    contextMenu: "Show stream cards",
  },

  noLinks:
    "That message has no stream link that I know, or only hidden ones. `/stream platforms` lists the sites.",
  blankQuery: "Type a word or two to search for.",
  nothingToSearch: "No platform that can be searched is turned on. Whoever runs the bot can turn one on.",

  results: (query: string): string => `Results for “${query}”`,
  noResults: "Nothing was found. Try other words.",
  notSearched: (platforms: string): string => `Could not search ${platforms} just now`,
  videos: { title: "Latest videos", empty: "This channel has no public videos." },
  clips: { title: "Clips", empty: "This channel has no clips." },
  qualities: "Qualities",
  best: "Best",
  worst: "Worst",
  nothingPlaying: "Nothing is playing at that link. Try again when the channel is live.",

  platforms: {
    title: "Platforms",
    sites: "Sites",
    commands: "Commands",
  },
};
