export const help = {
  description: "See what the bot can do",
  intro: "I show cards for stream links, and announce when streamers go live.",
  forMembers: "For everyone",
  memberCommands: {
    "stream resolve": "shows a card for a link",
    "stream live": "says whether a channel is live",
    "stream search": "finds streams and videos",
    "stream platforms": "lists the sites that I know",
    "follow add": "messages you when a streamer goes live",
  },
  forAdmins: "For admins",
  watchCommands: {
    "watch add": "announces a streamer in a channel",
    "watch list": "lists who is announced",
    "watch status": "says why something was not posted",
    "watch import": "adds many streamers from a file",
    "watches edit": "changes many watches at once",
    dashboard: "opens the web page, if the bot has one",
  },
  settingsCommands: {
    "settings show": "shows this server's settings",
    "settings erase": "deletes all that I store about this server",
  },
  policy: "Privacy policy",
  erasure: "To have your id erased, ask whoever runs this bot.",
  greeting: (add: string, help: string): string =>
    `Hello! I announce when streamers go live. An admin can add the first one with ${add}, and ${help} shows the rest.`,
  linksOnly: "Links only: its streams cannot be announced on this bot",
  platformOff: "Turned off on this bot",
};
