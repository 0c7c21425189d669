export const extras = {
  latestChange: "Latest notice of a change",
  latestClip: "Latest clip",
  noNotice: "None lately.",
  noticePosted: (when: string): string => `Posted ${when}.`,
  noticeDeleted: "It was posted, and has been deleted.",

  pin: "Pin",
  pins: {
    off: "Nothing is pinned. A card is pinned while its stream is live.",
    on: "I pinned the card, and unpin it at the end.",
    left: "Someone unpinned the latest card, so I leave it alone.",
  },
  pinsFull: "The channel has Discord's 250 pins. Unpin some.",
  stillPinned: (channel: string, reason: string): string =>
    `I could not unpin a card in ${channel}. ${reason}`,
  pinElsewhere: "`pin` does nothing in a forum, where each card has a post of its own.",

  name: "Channel name",
  nameUsual: "It is as usual, and changes while someone is live.",
  nameChanged: (usual: string): string => `It shows who is live, and goes back to “${usual}” afterwards.`,
  nameOverruled: "Someone renamed the channel, so I leave it alone until the next stream.",
  nameHeld: (when: string): string => `Discord allows two renames in ten minutes, so the next comes ${when}.`,
  stillRenamed: (channel: string, reason: string): string =>
    `I could not give ${channel} its usual name back yet. ${reason}`,
  renameElsewhere: "`rename` does nothing in a thread.",
  renameOff: "`live-name` does nothing until `rename` is on.",
  unknownInName: (placeholder: string): string =>
    `${placeholder} stays as it is in \`live-name\`, which takes \`{name}\` and \`{channel}\`.`,
};
