export const erase = {
  description: "Delete all that the bot stores about this server",
  question:
    "Erase every watch and setting of this server? I will also take back live roles, delete my events and the board, and close cards that say live. **This cannot be undone.** `/watch export` saves a copy first.",
  confirm: "Erase everything",
  cancel: "Cancel",
  cancelled: "Nothing was erased.",
  expired: "That question is too old, so nothing was erased. Run `/settings erase` again.",
  working: "Erasing…",
  done: "All that I stored about this server is erased.",
  unfinished:
    "I could not finish, and some data may be left. Run `/settings erase` again, and tell whoever runs the bot if it keeps happening.",
  left: {
    heading: "Discord did not let me take these back. Please remove them by hand:",
    liveRole: (role: string): string => `the live role ${role}`,
    event: "a scheduled event",
    card: (channel: string): string => `a card in ${channel}`,
    pin: (channel: string): string => `a pin in ${channel}`,
    name: (channel: string): string => `the live name of ${channel}`,
    board: (channel: string): string => `the board in ${channel}`,
  },
};
