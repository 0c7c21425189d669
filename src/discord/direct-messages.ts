import { type REST, RESTJSONErrorCodes, Routes } from "discord.js";
import { z } from "zod";
import type { MessagePayload } from "../cards/inputs.js";
import { Refusal } from "../i18n/refusal.js";
import { hasCode } from "./errors.js";

export const TOO_FAST = new Refusal("too-frequent", ({ follow }) => follow.tooFast);

/** The id of the bot's chat with the user, new or old. That it opens does not mean that they take messages. */
export async function openChat(rest: REST, userId: string): Promise<string> {
  const chat = await rest.post(Routes.userChannels(), { body: { recipient_id: userId } }).catch(explain);
  return z.object({ id: z.string() }).parse(chat).id;
}

export async function sendToChat(
  rest: REST,
  chatId: string,
  message: Pick<MessagePayload, "content" | "components">,
): Promise<void> {
  const body = { ...message, allowed_mentions: { parse: [] } };
  await rest.post(Routes.channelMessages(chatId), { body }).catch(explain);
}

function explain(error: unknown): never {
  if (hasCode(error, RESTJSONErrorCodes.CannotSendMessagesToThisUser))
    throw new Refusal("messages-closed", ({ follow }) => follow.closed);
  if (hasCode(error, RESTJSONErrorCodes.CannotSendMessagesToThisUserDueToHavingNoMutualGuilds))
    throw new Refusal("no-shared-server", ({ follow }) => follow.noSharedServer);
  throw hasCode(error, RESTJSONErrorCodes.OpeningDirectMessagesTooFast) ? TOO_FAST : error;
}
