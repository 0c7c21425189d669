export const streaming = {
  commands: {
    streaming: "Give a role or a card to members who stream",
    role: "The role that they hold meanwhile",
    channel: "Where their card goes",
    gate: "Only members with this role count",
    status: "Count the Streaming status. On at first",
    voice: "Count Go Live in public voice channels",
    clear: "What to unset",
  },
  sources: { status: "Streaming status", voice: "Go Live" },
  off: "Members who stream get no role and no card. Set `role` or `channel` to turn that on.",
  summary: (settings: string): string => `Members who stream: ${settings}`,
  now: (count: number): string => `${count} now`,
  isStreaming: (name: string): string => `${name} is streaming!`,
  voiceChannel: "Voice channel",
  operatorOff:
    "Members' streams are not seen on this bot. Ask whoever runs it to set `MEMBER_STREAMS=on`, and to turn on the **Presence** intent in Discord's Developer Portal.",
  noPresence:
    "The Streaming status is not seen on this bot, only Go Live. Ask whoever runs it to turn on the **Presence** intent in Discord's Developer Portal, and to restart it with `MEMBER_STREAMS=on`.",
  noSource: "`status` and `voice` are both off, so nobody counts as streaming.",
  gateGone:
    "The `gate` role of `/settings streaming` was deleted, so nobody counts. Choose another, or clear it.",
  channelGone: "I can't find the channel for members' cards. Choose another with `/settings streaming`.",
  roleDropped:
    "The role for members who stream was deleted or gained permissions, so I no longer give it. Choose another with `/settings streaming`.",
  needsRoleOrChannel: "Set `role` or `channel` too, or there is nothing to give to members who stream.",
  gateIsLiveRole: "`gate` and `role` must differ, since I give `role` only to those who have `gate`.",
  notATextChannel: "Members' cards cannot go in a forum or a thread. Choose a text channel.",
  setAndCleared: (option: string): string => `\`${option}\` is both set and cleared. Give one of the two.`,
};
