import type { Texts } from "../texts.js";

export const streaming: Texts["streaming"] = {
  commands: {
    streaming: "为正在直播的成员添加身份组或卡片",
    role: "直播期间持有的身份组",
    channel: "卡片发到哪里",
    gate: "只计入拥有此身份组的成员",
    status: "计入“直播中”状态（默认开启）",
    voice: "计入公开语音频道中的 Go Live",
    clear: "要清除的项",
  },
  sources: { status: "“直播中”状态", voice: "Go Live" },
  off: "直播中的成员不会获得身份组或卡片。设置 `role` 或 `channel` 即可开启。",
  summary: (settings) => `直播中的成员：${settings}`,
  now: (count) => `当前 ${count} 人`,
  isStreaming: (name) => `${name} 正在直播！`,
  voiceChannel: "语音频道",
  operatorOff:
    "此机器人不检测成员的直播。请运营者设置 `MEMBER_STREAMS=on`，并在 Discord 开发者门户中开启 **Presence** intent。",
  noPresence:
    "此机器人只检测 Go Live，不检测“直播中”状态。请运营者在 Discord 开发者门户中开启 **Presence** intent，并以 `MEMBER_STREAMS=on` 重启。",
  noSource: "`status` 和 `voice` 都已关闭，因此不会计入任何人。",
  gateGone: "`/settings streaming` 的 `gate` 身份组已被删除，因此不会计入任何人。请另选一个或将其清除。",
  channelGone: "找不到发送成员卡片的频道。请用 `/settings streaming` 另选一个。",
  roleDropped: "直播成员的身份组已被删除或获得了权限，所以我不再发放。请用 `/settings streaming` 另选一个。",
  needsRoleOrChannel: "请同时设置 `role` 或 `channel`，否则没有可给直播成员的东西。",
  gateIsLiveRole: "`gate` 和 `role` 不能相同，因为我只把 `role` 发给拥有 `gate` 的成员。",
  notATextChannel: "成员卡片不能发到论坛或子区。请选择文字频道。",
  setAndCleared: (option) => `\`${option}\` 同时被设置和清除。请只保留其一。`,
};
