import type { Texts } from "../../texts.js";

export const design: Texts["admin"]["design"] = {
  wrongFormat: (option, given, format) => `\`${option}\` 不接受“${given}”。请填写${format}。`,
  formats: {
    colour: "形如 `#9146FF` 的颜色",
    link: "公开网站的完整 https 链接（不能含占位符，按钮的链接最多 512 个字符）",
    buttons: "最多 5 个按钮，每个先写不超过 80 个字符的文字，再写 https 链接，均不能含占位符",
    hours: "不同的开始和结束时间，例如 `23:00-07:00`",
    timeZone: "形如 `Asia/Shanghai` 的时区，或从建议中选择",
  },
  tooManyRoles: (option, most) => `\`${option}\` 最多可填 ${most} 个身份组。`,
  unknownPlaceholder: (words, options, known) =>
    `${options} 中的 ${words} 不是占位符，将原样显示。可用的有 ${known}。`,
  doubleBraces: (typed, options, meant) =>
    `${options} 中的 ${typed} 显示时，值的两侧会带花括号。请只用一对花括号：${meant}。`,
  kindOff: (options) => `在 \`kinds\` 包含相应类型之前，这些选项不起作用：${options}。`,
  endMessageDeleted: "`on-end` 设为删除卡片时，`end-message` 不会显示。",
  pictureHidden: "`card-picture` 设为隐藏图片时，`card-picture-url` 不会显示。",
  quietNeedsRole: "`quiet-hours` 只会暂停提及，而此订阅不提及任何人。",
  noTimeZone: "用 `/settings time-zone` 设置时区之前，`quiet-hours` 按 UTC 计算。",
  ownCard: (options) => `卡片自定义了 ${options}。可用 \`/watch test\` 查看。`,
  linksRefused: "Discord 可能拒绝了 `card-picture-url` 或 `card-buttons`。在此期间，卡片将不带这两项。",
  pings: "提及",
  quietNow: (hours, zone) => `免打扰时段为 ${zone} 的 ${hours}，目前发送通知时不提及任何人。`,
  quietLater: (hours, zone) => `免打扰时段为 ${zone} 的 ${hours}，目前不在该时段内。`,
  timeZone: "时区",
};
