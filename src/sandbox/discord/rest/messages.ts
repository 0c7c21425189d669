import { ChannelType, MessageFlags } from "discord-api-types/v10";
import { z } from "zod";
import { parseForm, refuse, refuseField } from "../errors.js";
import type { Channel } from "../model/channel.js";
import { type Draft, Message } from "../model/message.js";
import { snowflake } from "../schemas/common.js";
import { messageBody, type NewMessage, newMessage, textsOf } from "../schemas/message.js";
import {
  type Call,
  channelOf,
  demand,
  formOf,
  isBlocked,
  messageIn,
  messageOf,
  type Routes,
} from "./call.js";
import { demandOpenChat } from "./members.js";

const OLD_AFTER_MS = 3_600_000;
const SETTABLE_FLAGS = MessageFlags.SuppressEmbeds | MessageFlags.SuppressNotifications;

const historyQuery = z.object({
  before: snowflake.transform(BigInt).optional(),
  after: snowflake.transform(BigInt).optional(),
  limit: z.coerce.number().int().min(1).max(100).default(50),
});

export const messageRoutes = {
  "POST /channels/:channel/messages": create,
  "GET /channels/:channel/messages": history,
  "GET /channels/:channel/messages/:message": (call) => {
    const message = messageOf(call);
    if (!message.channel.guild.bot.can("ReadMessageHistory", message.channel)) refuse("missingAccess");
    return message.forBot();
  },
  "PATCH /channels/:channel/messages/:message": edit,
  "DELETE /channels/:channel/messages/:message": (call) => {
    const message = messageOf(call);
    if (!message.isBots) demand("ManageMessages", message.channel);
    if (message.channel.archived) refuse("archivedThread");
    message.delete();
  },
  "POST /channels/:channel/messages/:message/crosspost": (call) => {
    const message = messageOf(call);
    const { channel } = message;
    if (channel.type !== ChannelType.GuildAnnouncement) refuse("wrongChannelType");
    demand(message.isBots ? "SendMessages" : "ManageMessages", channel);
    if (message.crossposted) refuse("alreadyCrossposted");
    call.rateLimits.enforce("crosspost", channel.id, "shared");
    message.crosspost();
    return message.forBot();
  },
} satisfies Routes;

function create(call: Call): object {
  const channel = channelOf(call);
  const form = formOf(call, newMessage);
  if (channel.isPrivateChat) demandOpenChat(channel);
  if (channel.isForum) refuse("sentToForum");
  if (channel.type === ChannelType.GuildCategory) refuse("nonTextChannel");
  demand(channel.isThread ? "SendMessagesInThreads" : "SendMessages", channel);
  if (channel.locked && !channel.guild.bot.can("ManageThreads", channel)) refuse("lockedThread");
  const { nonce } = form;
  const earlier = form.enforce_nonce && nonce !== undefined && nonce !== null && call.nonces.find(nonce);
  if (earlier) return earlier.deleted ? refuse("unknownMessage") : { ...earlier.forBot(), nonce };

  const draft = sendable(channel, { ...form, files: call.files });
  const replyTo = repliedTo(channel, form);
  const message = new Message(channel, channel.guild.bot, draft, { nonce, replyTo });
  if (channel.archived) channel.update({ archived: false });
  if (channel.isThread) channel.threadMembers.add(channel.guild.bot);
  call.nonces.remember(message.publish());
  return { ...message.forBot(), nonce };
}

/** Without Embed Links, embeds are refused when they are all there is, and otherwise dropped in silence. */
export function sendable(channel: Channel, draft: Draft): Draft {
  if (draft.files?.length) demand("AttachFiles", channel);
  if (draft.embeds?.length && !draft.content) demand("EmbedLinks", channel);
  moderate(channel, draft);
  return { ...withPermittedEmbeds(channel, draft), flags: (draft.flags ?? 0) & SETTABLE_FLAGS };
}

function moderate(channel: Channel, { content, embeds }: Draft): void {
  if (isBlocked(channel, content ?? "", ...(embeds ?? []).flatMap(textsOf))) refuse("blockedMessage");
}

function withPermittedEmbeds(channel: Channel, draft: Draft): Draft {
  return draft.embeds?.length && !channel.guild.bot.can("EmbedLinks", channel)
    ? { ...draft, embeds: [] }
    : draft;
}

function repliedTo(channel: Channel, { message_reference: reference }: NewMessage): Message | undefined {
  if (!reference) return undefined;
  if (!channel.guild.bot.can("ReadMessageHistory", channel)) refuse("replyWithoutHistory");
  const original = messageIn(channel, reference.message_id);
  if (!original && reference.fail_if_not_exists !== false)
    refuseField("message_reference", "Unknown message");
  return original;
}

function edit(call: Call): object {
  const message = messageOf(call);
  const { channel } = message;
  const { flags, ...form } = formOf(call, messageBody);
  const rewrites = [form.content, form.embeds, form.components, form.attachments].some(
    (part) => part !== undefined,
  );
  if (!message.isBots) {
    if (rewrites) refuse("notAuthor");
    demand("ManageMessages", channel);
  }
  if (channel.archived) refuse("archivedThread");
  if (channel.locked && !channel.guild.bot.can("ManageThreads", channel)) refuse("lockedThread");
  if (call.files.length > 0) demand("AttachFiles", channel);
  moderate(channel, form);
  if (message.crossposted) call.rateLimits.enforce("crosspostedEdit", message.id, "shared", 20028);
  if (call.world.clock.now() - message.createdAt > OLD_AFTER_MS) {
    call.rateLimits.enforce("oldEdit", channel.id, "user", 30046);
  }
  if (rewrites) message.edit(withPermittedEmbeds(channel, { ...form, files: call.files }));
  if (typeof flags === "number") {
    message.setFlag(MessageFlags.SuppressEmbeds, (flags & MessageFlags.SuppressEmbeds) !== 0);
  }
  return message.forBot();
}

/** Newest first. With `after`, the page is the one that directly follows that id. */
function history(call: Call): object {
  const channel = channelOf(call);
  const { before, after, limit } = parseForm(historyQuery, Object.fromEntries(call.query));
  if (!channel.guild.bot.can("ReadMessageHistory", channel)) return [];
  const page =
    after === undefined
      ? channel.messages.filter(({ id }) => before === undefined || BigInt(id) < before).slice(-limit)
      : channel.messages.filter(({ id }) => BigInt(id) > after).slice(0, limit);
  return page.reverse().map((message) => message.forBot());
}
