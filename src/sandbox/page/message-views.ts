import { embedView } from "../../message-view/embed-view.js";
import { type MentionNamer, parseBody } from "../../message-view/markdown.js";
import type { PictureKind } from "../../message-view/views.js";
import type { Channel, Member, Message } from "../discord/index.js";
import type { ChannelView, MessageView } from "./client/protocol.js";
import { controlView } from "./component-views.js";
import { picturePath } from "./pictures.js";

const MESSAGES_SHOWN = 50;

/** The chat as one member sees it. */
export class Viewer {
  constructor(
    private readonly member: Member,
    private readonly realPictures: boolean,
  ) {}

  /** Each channel is followed by its threads. The chat with the bot comes last, once it has been opened. */
  channels(): ChannelView[] {
    const { guild, id } = this.member;
    const chat = guild.world.directChats.get(id);
    const channels = [...guild.channels.values()]
      .flatMap((channel) => (channel.isThread ? [] : [channel, ...channel.threads]))
      .map((channel) => this.#channel(channel));
    return chat ? [...channels, { ...this.#channel(chat), name: "direct-messages" }] : channels;
  }

  #channel({ id, name, isThread, log }: Channel): ChannelView {
    const messages = [...log.values()]
      .filter((one) => !one.deleted && (!one.ephemeral || one.interaction?.member === this.member))
      .slice(-MESSAGES_SHOWN)
      .map((message) => this.#message(message));
    return { id, name, isThread, messages };
  }

  #message(message: Message): MessageView {
    const { author, mentions } = message;
    const { guild, id, roles } = this.member;
    const nameOf: MentionNamer = (sigil, id) => this.#nameOf(sigil, id);
    return {
      id: message.id,
      author: (!message.channel.isPrivateChat && author.nick) || author.user.username,
      avatar: avatarOf(message),
      fromBot: message.isBots,
      at: message.createdAt,
      cause: causeOf(message),
      content: parseBody(message.pinOf ? "*pinned a message to this channel.*" : message.content, nameOf),
      embeds: message.visibleEmbeds.map((embed) =>
        embedView(embed, nameOf, (kind, url) => this.#picture(kind, url)),
      ),
      rows: message.components.map((row) => row.components.map((control) => controlView(control, guild))),
      files: message.attachments.map(({ name, url }) => ({ name, href: url })),
      edited: message.edits.length > 0,
      pinned: message.pinned,
      ephemeral: message.ephemeral,
      loading: message.loading,
      mentionsYou:
        mentions.everyone ||
        mentions.users.includes(id) ||
        [...roles].some((role) => mentions.roles.includes(role.id)),
    };
  }

  #picture(kind: PictureKind, url: string): string {
    return this.realPictures ? url : picturePath(kind, url);
  }

  #nameOf(sigil: string, id: string): string {
    const { channels, roles, members } = this.member.guild;
    if (sigil === "#") return `#${channels.get(id)?.name ?? "unknown"}`;
    return `@${sigil === "@&" ? (roles.get(id)?.name ?? "deleted-role") : (members.get(id)?.user.username ?? "unknown-user")}`;
  }
}

/** An uploaded picture is not kept, so a drawn one stands for it. */
function avatarOf({ author, channel, isBots }: Message): string {
  if (author.avatar && !channel.isPrivateChat) return picturePath("avatar", author.avatar);
  return isBots ? "/logo.svg" : picturePath("avatar", author.user.username);
}

function causeOf({ interaction, replyTo }: Message): string | undefined {
  if (interaction) return `${interaction.member.user.username} used ${interaction.label}`;
  return replyTo && `@${replyTo.author.user.username} ${replyTo.content}`;
}
