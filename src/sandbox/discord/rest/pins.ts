import { refuse } from "../errors.js";
import type { Message } from "../model/message.js";
import { type Call, demand, messageOf, type Routes } from "./call.js";

const MAX_PINS = 250;

export const pinRoutes = {
  "PUT /channels/:channel/messages/pins/:message": (call) => {
    const message = pinnable(call);
    const { channel } = message;
    if (message.pinned) return;
    if (channel.messages.filter(({ pinned }) => pinned).length >= MAX_PINS) refuse("tooManyPins");
    message.pin(channel.guild.bot);
  },
  "DELETE /channels/:channel/messages/pins/:message": (call) => pinnable(call).unpin(),
} satisfies Routes;

/** Manage Messages no longer suffices. */
function pinnable(call: Call): Message {
  const message = messageOf(call);
  demand("PinMessages", message.channel);
  if (message.pinOf) refuse("systemMessage");
  if (message.channel.archived) refuse("archivedThread");
  return message;
}
