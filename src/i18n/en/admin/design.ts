/** Texts about a card of one's own, its placeholders and its pings. */
export const design = {
  wrongFormat: (option: string, given: string, format: string): string =>
    `\`${option}\` does not take “${given}”. Give ${format}.`,
  formats: {
    colour: "a color such as `#9146FF`",
    link: "a whole https link to a public site, with no placeholder. A button's may have 512 characters",
    buttons:
      "up to 5 buttons, each a label of at most 80 characters and then its https link, with no placeholders",
    hours: "a start and a different end, such as `23:00-07:00`",
    timeZone: "a zone such as `Europe/Paris`, or pick a suggestion",
  },
  tooManyRoles: (option: string, most: number): string => `\`${option}\` takes up to ${most} roles.`,
  unknownPlaceholder: (words: string, options: string, known: string): string =>
    `${words} is not a placeholder and will show as typed, in ${options}. There are ${known}.`,
  doubleBraces: (typed: string, options: string, meant: string): string =>
    `${typed} will show with braces around its value, in ${options}. Type one pair: ${meant}.`,
  kindOff: (options: string): string => `These do nothing until \`kinds\` has their kind: ${options}.`,
  endMessageDeleted: "`end-message` does not show while `on-end` deletes the card.",
  pictureHidden: "`card-picture-url` does not show while `card-picture` hides the picture.",
  quietNeedsRole: "`quiet-hours` only holds back pings, and this watch pings nobody.",
  noTimeZone: "`quiet-hours` goes by UTC until you set the server's zone with `/settings time-zone`.",
  ownCard: (options: string): string => `Its card has its own ${options}. See it with \`/watch test\`.`,
  linksRefused:
    "Discord may object to `card-picture-url` or `card-buttons`. While it does, the card goes without them.",
  pings: "Pings",
  quietNow: (hours: string, zone: string): string =>
    `Quiet hours are ${hours} in ${zone}, so posts ping nobody just now.`,
  quietLater: (hours: string, zone: string): string =>
    `Quiet hours are ${hours} in ${zone}. It is outside them now.`,
  timeZone: "Time zone",
};
