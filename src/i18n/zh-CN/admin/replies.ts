import type { Texts } from "../../texts.js";

export const replies: Texts["admin"]["replies"] = {
  added: (name, channel) => `将在 ${channel} 通知 ${name} 的直播。`,
  updated: (name, channel) => `已更新 ${channel} 中 ${name} 的订阅。`,
  removed: (name, channel) => `不再在 ${channel} 通知 ${name} 的直播。`,
  delay: (delay) => `预计在开播后约 ${delay} 内发送通知。`,
  delayOrScheduled: (delay, scheduled) =>
    `预计在开播后约 ${delay} 内发送通知；预定的直播则在 ${scheduled} 内。`,
  alreadyLive: "对方正在直播。如果符合筛选条件，这场直播会发送通知，但不提及任何人。",
  unconfirmed: "在对方开播之前，无法确认这个频道是否存在。请打开下方的链接，检查拼写是否正确。",

  noWatches: "本服务器还没有订阅。可以用 `/watch add` 添加。",
  noSuchWatch: (typed) => `没有与“${typed}”匹配的订阅。请从建议中选择，或查看 \`/watch list\`。`,
  ambiguous: (typed, count) => `有 ${count} 个订阅与“${typed}”匹配。请从建议中选择一个。`,
  watchGone: "该订阅已被移动或移除。请查看 `/watch list`。",
  destinationGone: "找不到该订阅的频道了。请用 `/watch edit channel:` 移动它。",
  alreadyThere: (channel) => `${channel} 已有这位主播的订阅。请修改那一个，并移除这一个。`,

  on: "开",
  off: "关",
  minutes: (minutes) => `${minutes} 分钟`,
  inherited: (setting) => `${setting}（服务器默认值）`,
  choices: {
    cardPicture: { large: "大", small: "小", hidden: "隐藏" },
    onEnd: { summary: "改为直播总结", delete: "删除卡片", "follow-up": "另发一条结束消息" },
  },

  editText: "编辑文字",
  form: {
    message: "消息",
    categoryFilter: "分类筛选",
    titleFilter: "标题筛选",
    filterHint: '用逗号分隔；以 - 开头表示排除；含逗号的词句用 "" 括起来',
    empty: "留空则使用默认值",
  },

  listTitle: (count, limit) => `订阅：${count} / ${limit}`,
  page: (page, count) => `第 ${page} 页，共 ${count} 页`,
  previous: "上一页",
  next: "下一页",

  sample: { title: "示例标题", category: "示例分类" },

  boardSet: (channel) => `看板将发送到 ${channel}，并会持续更新。`,
  boardOff: "看板已关闭。",

  notify: {
    added: (role) => `你已获得 ${role}，之后会收到提及。再按一次即可退出。`,
    removed: (role) => `你已退出 ${role}。再按一次即可重新获得。`,
    withdrawn: "这个按钮已停用。请试试较新通知上的按钮。",
    unsafe: (role) => `${role} 现在带有权限，因此我不会分配它。管理员可以在 \`/watch status\` 中查看原因。`,
    unchecked: (role) => `在管理员用 \`/settings roles\` 检查之前，我无法分配 ${role}。`,
    cannot: (role) => `我无法分配 ${role}。请让管理员授予我**管理身份组**权限，并把我的身份组移到它上面。`,
  },

  moreWarnings: (count) => `另有 ${count} 条警告，请查看 \`/watch status\`。`,
  notes: {
    extraOff: (option, needs, place) =>
      `在我于 ${place} 获得 ${needs} 之前，\`${option}\` 不会生效。其他功能不受影响。`,
    cannotPing: (role, channel) =>
      `我无法在 ${channel} 提及 ${role}，通知将不会提醒任何人。请在那里授予我**提及 @everyone** 权限，或允许任何人提及该身份组。`,
    noKinds: (offered) => `该平台没有所选的任何 \`kinds\`，因此不会有通知。可用的类型：${offered}`,
    streamsOnly: (options) =>
      `该订阅不通知直播，因此这些选项不起作用：${options}。如需使用，请在 \`kinds\` 中加入 \`live\`。`,
    noCategoryPasses: "该平台没有任何分类符合 `category` 筛选，因此不会有通知。",
    unknownCategories: (entries, categories) =>
      `该平台没有与 ${entries} 匹配的分类。请改用 \`title\` 筛选，或使用以下分类之一：${categories}`,
    noCategories: "该平台没有分类。请改用 `title` 筛选。",
    cooldownNeedsRole: "`cooldown` 只用于减少提及，而该订阅没有要提及的 `role`。",
    largeRole: "在子区或论坛中，Discord 可能不会提醒成员超过约 100 人的身份组。更大的身份组请使用文字频道。",
    postDeleted: "需要删除卡片时，我会连同论坛帖子一起删除。已有回复的帖子则保留最终的卡片并归档。",
    postArchived:
      "需要删除卡片时，我会保留最终的卡片并归档论坛帖子。如果我在那里有**管理子区**权限，就会删除没有回复的帖子。",
    messageForStreams: "`message` 用于直播。该订阅的视频投稿和提醒仍使用标准文字。",
    publishElsewhere: "`publish` 只在公告频道中生效。",
    threadElsewhere: "`thread` 只在文字频道或公告频道中生效。",
    noSchedule: (option) => `该平台不提供直播预告，因此 \`${option}\` 不起作用。`,
    reminderOff: "只有 `kinds` 包含 `reminder` 时才会发送提醒。",
    buttonNeedsRole: "`notify-button` 需要一个成员可以领取或退出的 `role`。",
    halfLinked: "直播身份组需要同时设置 `live-role` 和 `member`。",
    liveRoleOff:
      "`live-role` 已关闭。身份组被删除，或在服务器、频道中获得任何权限时，我会自动关闭它。请重新设置一个没有权限的身份组。",
    idleMention: "文字中的提及不会提醒任何人，只有 `role` 和 `/watch pings` 中的设置会。",
  },
};
