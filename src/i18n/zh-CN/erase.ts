import type { Texts } from "../texts.js";

export const erase: Texts["erase"] = {
  description: "清除机器人保存的本服务器的所有数据",
  question:
    "要清除本服务器的所有通知和设置吗？我还会收回直播身份组，删除我创建的活动和看板，并把直播中的卡片标为已结束。**此操作无法撤销。** 可先用 `/watch export` 保存副本。",
  confirm: "全部清除",
  cancel: "取消",
  cancelled: "未清除任何内容。",
  expired: "确认已过期，未清除任何内容。请重新运行 `/settings erase`。",
  working: "正在清除…",
  done: "已清除本服务器的所有已存数据。",
  unfinished:
    "未能完成清除，可能仍有数据残留。请重新运行 `/settings erase`，如果问题持续，请联系机器人的运营者。",
  left: {
    heading: "以下内容无法在 Discord 中撤回，请手动移除：",
    liveRole: (role) => `直播身份组 ${role}`,
    event: "一个已安排的活动",
    card: (channel) => `${channel} 中的卡片`,
    pin: (channel) => `${channel} 中的置顶`,
    name: (channel) => `${channel} 的直播名称`,
    board: (channel) => `${channel} 中的看板`,
  },
};
