import type { Texts } from "../../texts.js";

export const collections: Texts["admin"]["collections"] = {
  notFound: {
    team: (name) => `没有找到团队“${name}”。请从团队页面复制链接。`,
    category: (name) => `没有找到分类“${name}”。请把链接末尾换成该分类的准确名称。`,
  },
  teamTooBig: (size, room) => `该团队有 ${size} 名成员，每人计为一个订阅。本服务器还能添加 ${room} 个。`,
  oneStreamerOnly: "`group` 和 `member` 只适用于单个主播，不能用于团队或分类。",
  added: {
    team: "我会随成员的加入和退出自动调整。正在直播的成员会发布，但不提及任何人。",
    category: "已在直播的不会发布。可用 `/watch extras` 设置 `language`、`min-viewers` 和 `max-per-hour`。",
  },
  team: (followed, live) => `已订阅的团队成员：${followed}。直播中：${live}。`,
  membersLeftOut: (count) => `服务器的订阅数已达上限，有 ${count} 名成员未被订阅。请移除其他订阅以腾出名额。`,
  category: (used, cap) => `过去一小时选中的直播：${used} 场，上限 ${cap} 场。`,
  capReached: "更多直播暂时会被跳过。可用 `/watch extras max-per-hour:` 提高上限。",
  notForCategory: (options) => `这些选项对分类不起作用：${options}。`,
  onlyForCategory: (options) => `这些选项只对分类的订阅有效：${options}。`,
  notLanguages: (name, given) =>
    `\`${name}\` 需要两个字母的代码，例如 \`en, ja\`。“${given}”不是这样的代码。`,
  notACount: (name, min, max) => `\`${name}\` 需要 ${min} 到 ${max} 之间的整数。`,
  scheduleOff: "服务器默认的提醒和活动不适用于该频道的日程。可用 `/watch extras schedules:` 开启。",
  scheduleEmpty: "未来 7 天没有安排。",
  scheduleUnread: "无法读取日程，提醒和活动可能已过时。我会继续尝试。",
};
