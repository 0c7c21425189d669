import type { Texts } from "../texts.js";

export const follow: Texts["follow"] = {
  commands: {
    follow: "在你关注的主播开播时收到私信",
    add: "通过私信关注一位主播",
    remove: "取消关注一位主播",
    list: "查看你关注的主播",
    url: "主播的链接或名称",
    streamer: "要取消关注的主播，或 `all`",
  },
  added: (name) => `已关注 ${name}。开播时我会私信你。`,
  already: (name) => `你已经关注了 ${name}。`,
  resumed: "私信已恢复。",
  removed: (name) => `已取消关注 ${name}。`,
  removedAll: "已取消全部关注。",
  everyone: "我关注的所有人",
  stop: "取消关注",
  none: "你还没有关注任何人。可以用 `/follow add` 开始。",
  count: (count, limit) => `已关注 ${count} 位（最多 ${limit} 位）：`,
  suspended:
    "⚠️ Discord 拒绝了我上次发给你的私信，所以我已停止发送。请允许来自共同服务器的私信，再对其中任意一位运行 `/follow add`。30 天后我会清除这份列表。",
  notOneStreamer: "这是团队或分类的链接。请提供某一位主播的链接或名称。",
  notFollowed: "你没有关注这位主播。可用 `/follow list` 查看。",
  off: "机器人的运营者已关闭关注功能，因此不会发送私信。",
  tooMany: (limit) => `最多只能关注 ${limit} 位。请用 \`/follow remove\` 腾出位置。`,
  closed: "我无法私信你，因此没有保存。请在本服务器的**隐私设置**中允许私信，确认没有屏蔽我，然后重试。",
  noSharedServer: "只有在共同的服务器中，Discord 才允许我私信你。请加入一个有我的服务器后重试。",
  tooFast: "现在无法开始新的私信。请几分钟后重试。",
};
