import type { Texts } from "../texts.js";

export const look: Texts["look"] = {
  commands: {
    look: "更改机器人在本服务器的名称或头像",
    name: "它在这里的名称",
    avatar: "PNG、JPEG、GIF 或 WebP 图片",
    reset: "要恢复的项",
  },
  summary: (name, hasAvatar) => `我在这里叫 **${name}**，使用${hasAvatar ? "本服务器专用的" : "默认"}头像。`,
  badName: (most) => `\`name\` 须为同一行内的 1 至 ${most} 个可见字符。`,
  notAPicture: "该文件不是 PNG、JPEG、GIF 或 WebP 图片。",
  tooBig: (megabytes) => `图片太大。请使用不超过 ${megabytes} MB 的图片。`,
  youCannotRename: "你自己需要有**管理昵称**权限，我才会为你改名。",
  cannotRename: "我需要本服务器的**修改昵称**权限才能改名。没有做任何更改。",
  tooOften: "Discord 不允许连续多次更换头像。没有做任何更改，请约十分钟后重试。",
  limited: (minutes) => `Discord 正在限制更改频率。没有做任何更改，请约 ${minutes} 分钟后重试。`,
  unanswered: "Discord 没有响应，无法确定更改是否生效。可用 `/settings look` 查看我现在的名称和头像。",
  notInFile: "导出文件不包含我在本服务器的头像。请用 `/settings look` 重新上传。",
  rejected: "Discord 不接受该名称或图片。没有做任何更改。",
};
