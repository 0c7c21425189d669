import { ChannelType } from "discord-api-types/v10";
import { z } from "zod";
import { parseForm, refuse } from "../errors.js";
import { Channel, type ChannelOptions } from "../model/channel.js";
import { Message } from "../model/message.js";
import { snowflake, text } from "../schemas/common.js";
import { messageBody } from "../schemas/message.js";
import { type Call, channelOf, demand, formOf, guildOf, isBlocked, messageOf, type Routes } from "./call.js";
import { sendable } from "./messages.js";

const MAX_ACTIVE_THREADS = 1000;

const appliedTags = z.array(snowflake).max(5).nullish();
const newThread = z.object({
  name: text(1, 100),
  auto_archive_duration: z.literal([60, 1440, 4320, 10080]).nullish(),
});
const forumPost = newThread.extend({ message: messageBody, applied_tags: appliedTags });
const channelChanges = z.object({
  name: text(1, 100).optional(),
  archived: z.boolean().optional(),
  locked: z.boolean().optional(),
  applied_tags: appliedTags,
});
const archiveQuery = z.object({
  before: z.iso.datetime({ offset: true }).transform(Date.parse).default(Number.POSITIVE_INFINITY),
  limit: z.coerce.number().int().min(2).max(100).default(50),
});

export const channelRoutes = {
  "GET /channels/:channel": channelOf,
  "PATCH /channels/:channel": update,
  "DELETE /channels/:channel": (call) => {
    const channel = channelOf(call);
    demand(channel.isThread ? "ManageThreads" : "ManageChannels", channel);
    channel.delete();
    return channel;
  },
  "POST /channels/:channel/threads": (call) => {
    const channel = channelOf(call);
    return channel.isForum ? createPost(call, channel) : startThread(call, channel);
  },
  "POST /channels/:channel/messages/:message/threads": (call) => {
    const message = messageOf(call);
    if (message.thread) refuse("threadExists");
    return startThread(call, message.channel, message.id);
  },
  "GET /channels/:channel/thread-members/:member": (call) => {
    const thread = channelOf(call);
    if (!thread.isThread) refuse("wrongChannelType");
    const member = thread.guild.members.get(call.params.member ?? "");
    if (!member || !thread.threadMembers.has(member)) refuse("unknownMember");
    return { id: thread.id, user_id: member.id, join_timestamp: new Date(member.joinedAt), flags: 0 };
  },
  "GET /channels/:channel/threads/archived/public": (call) => {
    const channel = channelOf(call);
    const { before, limit } = parseForm(archiveQuery, Object.fromEntries(call.query));
    if (!channel.guild.bot.can("ReadMessageHistory", channel)) refuse("missingAccess");
    const threads = channel.threads
      .filter(
        (one) => one.archived && one.type !== ChannelType.PrivateThread && one.archiveChangedAt < before,
      )
      .sort((a, b) => b.archiveChangedAt - a.archiveChangedAt);
    return { threads: threads.slice(0, limit), members: [], has_more: threads.length > limit };
  },
  "GET /guilds/:guild/threads/active": (call) => ({
    threads: guildOf(call).activeThreads.reverse(),
    members: [],
  }),
} satisfies Routes;

function threadIn(parent: Channel, options: ChannelOptions): ChannelOptions {
  if (parent.guild.activeThreads.length >= MAX_ACTIVE_THREADS) refuse("tooManyThreads");
  if (isBlocked(parent, options.name ?? "")) refuse("blockedTitle");
  return { ...options, parent, owner: parent.guild.bot };
}

function startThread(call: Call, channel: Channel, id?: string): Channel {
  const { name } = formOf(call, newThread);
  if (channel.type !== ChannelType.GuildText && channel.type !== ChannelType.GuildAnnouncement) {
    refuse("wrongChannelType");
  }
  demand("CreatePublicThreads", channel);
  return channel.createThread(threadIn(channel, { id, name }));
}

/** A post takes no nonce, so a repeated request makes a second one. */
function createPost(call: Call, forum: Channel): object {
  const form = formOf(call, forumPost);
  const appliedTags = form.applied_tags ?? [];
  demand("SendMessages", forum);
  if (forum.requireTag && appliedTags.length === 0) refuse("tagRequired");
  if (!appliedTags.every((id) => forum.tags.some((tag) => tag.id === id))) refuse("unknownTag");
  const options = threadIn(forum, { type: ChannelType.PublicThread, name: form.name, appliedTags });
  const post = new Channel(forum.guild, options);
  const draft = sendable(forum, { ...form.message, files: call.files });
  const first = new Message(post, forum.guild.bot, draft, { id: post.id });
  post.open();
  return { ...post.toJSON(), message: first.publish().forBot() };
}

/** Only voice channels and threads keep capitals, spaces and punctuation. */
function nameAsKept({ isThread, isVoice }: Channel, name: string): string {
  if (isThread || isVoice) return name;
  return name
    .toLowerCase()
    .replace(/[!-,./:-@[-^`{-~]/g, "")
    .replace(/[\s-]+/g, "-");
}

function update(call: Call): Channel {
  const channel = channelOf(call);
  const { name: typed, archived, locked, applied_tags } = formOf(call, channelChanges);
  const name = typed && nameAsKept(channel, typed);
  const { bot } = channel.guild;
  if (channel.isThread) {
    if (channel.archived && archived !== false) refuse("archivedThread");
    if (channel.locked && !bot.can("ManageThreads", channel)) refuse(channel.guild.reopenRefusal);
    const onlyReopens = !archived && name === undefined && !applied_tags;
    const needsManaging = locked !== undefined || (channel.owner !== bot && !onlyReopens);
    demand(needsManaging ? "ManageThreads" : "SendMessagesInThreads", channel);
  } else {
    demand("ManageChannels", channel);
  }
  if (name !== undefined && name !== channel.name) call.rateLimits.enforce("rename", channel.id, "shared");
  channel.update(
    channel.isThread ? { name, archived, locked, appliedTags: applied_tags ?? undefined } : { name },
  );
  return channel;
}
