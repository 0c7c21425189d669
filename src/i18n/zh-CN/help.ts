import type { Texts } from "../texts.js";

export const help: Texts["help"] = {
  description: "查看机器人的功能",
  intro: "我会为直播链接显示卡片，并在主播开播时发出通知。",
  forMembers: "所有人",
  memberCommands: {
    "stream resolve": "显示链接的卡片",
    "stream live": "查看频道是否正在直播",
    "stream search": "搜索直播和视频",
    "stream platforms": "列出支持的网站",
    "follow add": "在主播开播时私信你",
  },
  forAdmins: "管理员",
  watchCommands: {
    "watch add": "在频道中添加主播的开播通知",
    "watch list": "列出已添加的主播",
    "watch status": "查看未发送通知的原因",
    "watch import": "从文件批量添加主播",
    "watches edit": "批量修改订阅",
    dashboard: "打开管理网页（如已启用）",
  },
  settingsCommands: {
    "settings show": "显示本服务器的设置",
    "settings erase": "清除本服务器的所有已存数据",
  },
  policy: "隐私政策",
  erasure: "如需清除你的 ID，请联系机器人的运营者。",
  greeting: (add, help) =>
    `大家好！我会在主播开播时发出通知。管理员可以用 ${add} 添加主播，更多用法见 ${help}。`,
  linksOnly: "仅支持链接：此机器人无法发送该平台的开播通知",
  platformOff: "此机器人未启用该平台",
};
