import type { Texts } from "../../texts.js";

export const rules: Texts["admin"]["rules"] = {
  needs: {
    ViewChannel: "查看频道",
    SendMessages: "发送消息",
    SendMessagesInThreads: "在子区内发送消息",
    EmbedLinks: "嵌入链接",
    ReadMessageHistory: "阅读消息历史记录",
    Connect: "连接",
    ManageThreads: "管理子区",
    CreatePublicThreads: "创建公开子区",
    CreateEvents: "创建活动",
    PinMessages: "置顶消息",
    ManageChannels: "管理频道",
    ManageRoles: "管理身份组",
    ManageMessages: "管理消息",
    MentionEveryone: "提及 @everyone、@here 和所有身份组",
    ThreadMembership: "私密子区的成员身份",
  },
  comma: "、",
  none: "无",
  thisServer: "本服务器",

  needManageServer: "此操作需要**管理服务器**权限。",
  needBot: "此操作只能在机器人已加入的服务器中使用。",

  tooLong: (option, length, most) => `\`${option}\` 有 ${length} 个字符，请缩短到 ${most} 个以内。`,
  notOneOf: (option, given, values) => `\`${option}\` 不接受“${given}”。可用的值：${values}`,
  notARole: (option, given) => `\`${option}\` 需要身份组的 ID 或提及，“${given}”不符合。`,
  notMinutes: (option, least, most) => `\`${option}\` 需要 ${least} 到 ${most} 之间的整数（分钟）。`,
  bareMinus: (option) => `在 \`${option}\` 中，请把要排除的词写在 \`-\` 之后。`,
  filterTooBig: (option, words, length) =>
    `\`${option}\` 最多 ${words} 个词，每个不超过 ${length} 个字符，用逗号分隔。`,
  cannotWatch: (platform) => `${platform} 不提供开播状态，因此无法订阅。`,
  kindNotOffered: (platform, kinds, offered) => `${platform} 无法区分 ${kinds}。可用的类型：${offered}`,
  tooManyWatches: (limit) => `本服务器的订阅已达上限（${limit} 个）。请先用 \`/watch remove\` 移除一些。`,

  noSuchChannel: "在本服务器找不到该频道。请选择机器人能看到的文字、公告、论坛频道或子区。",
  botLacks: (needs, channel) => `我无法在 ${channel} 发送消息。请在那里授予我 ${needs}，然后重试。`,
  youCannotPost: (needs, channel) => `你自己无法在 ${channel} 发言，所以我也不能代你发送。你缺少：${needs}`,
  youCannotPing: (role, place) =>
    `你自己无法在 ${place} 提及 ${role}，所以我也不能代你提及。请选择任何人都能提及的身份组，或请有**提及 @everyone** 权限的人来设置。`,
  youLack: (option, needs) => `使用 \`${option}\` 需要你自己拥有 ${needs}。请关闭它，或请有权限的人来设置。`,

  notAForum: (channel) => `${channel} 不是论坛，不能设置 \`tag\`。`,
  noSuchTag: (channel, tags) => `${channel} 没有这个标签。可用的标签：${tags}`,
  tagRequired: (channel, tags) => `${channel} 的帖子必须带标签。请把 \`tag\` 设为以下之一：${tags}`,
  moderatedTag: (channel) => `该标签仅限管理员使用：你和我都需要在 ${channel} 拥有**管理子区**权限。`,

  noSuchRole: "本服务器没有该身份组，请另选一个。",
  roleManaged: (role) => `${role} 由 Discord 或集成管理，无法分配。请为此新建一个身份组。`,
  roleHasPermissions: (role) => `${role} 带有权限，因此我不会分配它。请清除全部权限，或为此新建一个身份组。`,
  roleHasOverwrite: (role, channel) =>
    `${role} 在 ${channel} 有单独的权限，因此我不会分配它。请清除这些权限，或为此新建一个身份组。`,
  youCannotGive: (role) => `你自己需要拥有**管理身份组**权限，我才能代你分配 ${role}。`,
  roleAboveYou: (role) => `${role} 不低于你的最高身份组，因此我不会代你分配。请选择更低的身份组。`,
  roleAboveBot: (role) => `${role} 不低于我的最高身份组，因此我无法分配。请把我的身份组移到它上面。`,
};
