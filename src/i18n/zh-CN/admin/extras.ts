import type { Texts } from "../../texts.js";

export const extras: Texts["admin"]["extras"] = {
  latestChange: "最近的变更通知",
  latestClip: "最近的剪辑",
  noNotice: "最近没有。",
  noticePosted: (when) => `已于${when}发布。`,
  noticeDeleted: "已发布，随后被删除。",

  pin: "置顶",
  pins: {
    off: "目前没有置顶。直播期间会置顶其卡片。",
    on: "已置顶卡片，结束时取消。",
    left: "有人取消了最新卡片的置顶，因此我不再改动。",
  },
  pinsFull: "该频道的置顶已达 Discord 的 250 条上限。请取消一些。",
  stillPinned: (channel, reason) => `无法取消 ${channel} 中卡片的置顶。${reason}`,
  pinElsewhere: "论坛中每张卡片都有自己的帖子，`pin` 不起作用。",

  name: "频道名称",
  nameUsual: "目前是平时的名称，有人直播时会改变。",
  nameChanged: (usual) => `正在显示谁在直播，结束后恢复为“${usual}”。`,
  nameOverruled: "有人重命名了频道，因此在下一场直播前我不再改动。",
  nameHeld: (when) => `Discord 每十分钟只允许重命名两次，下一次在${when}。`,
  stillRenamed: (channel, reason) => `尚未能恢复 ${channel} 平时的名称。${reason}`,
  renameElsewhere: "`rename` 在子区中不起作用。",
  renameOff: "开启 `rename` 之前，`live-name` 不起作用。",
  unknownInName: (placeholder) =>
    `${placeholder} 会原样显示；\`live-name\` 只支持 \`{name}\` 和 \`{channel}\`。`,
};
