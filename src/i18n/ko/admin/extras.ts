import type { Texts } from "../../texts.js";

export const extras: Texts["admin"]["extras"] = {
  latestChange: "최근 변경 안내",
  latestClip: "최근 클립",
  noNotice: "최근에는 없어요.",
  noticePosted: (when) => `${when}에 게시했어요.`,
  noticeDeleted: "게시했지만 삭제됐어요.",

  pin: "고정",
  pins: {
    off: "고정된 카드가 없어요. 카드는 방송하는 동안 고정돼요.",
    on: "카드를 고정했고, 방송이 끝나면 해제해요.",
    left: "누군가 최근 카드의 고정을 해제해서 그대로 두고 있어요.",
  },
  pinsFull: "채널의 고정된 메시지가 Discord 한도인 250개에 도달했어요. 일부를 해제하세요.",
  stillPinned: (channel, reason) => `${channel} 채널의 카드 고정을 해제하지 못했어요. ${reason}`,
  pinElsewhere: "포럼에서는 카드마다 포스트가 따로 생기므로 `pin` 옵션은 효과가 없어요.",

  name: "채널 이름",
  nameUsual: "평소 이름이에요. 누군가 방송하는 동안 바뀌어요.",
  nameChanged: (usual) => `방송 중인 스트리머를 표시하고 있고, 끝나면 원래 이름(“${usual}”)으로 돌아가요.`,
  nameOverruled: "누군가 채널 이름을 바꿔서 다음 방송까지 그대로 둬요.",
  nameHeld: (when) => `Discord에서는 이름을 10분에 두 번만 바꿀 수 있어서 다음 변경은 ${when}에 해요.`,
  stillRenamed: (channel, reason) => `${channel} 채널의 이름을 아직 되돌리지 못했어요. ${reason}`,
  renameElsewhere: "스레드에서는 `rename` 옵션이 효과가 없어요.",
  renameOff: "`live-name` 옵션은 `rename` 옵션을 켜야 효과가 있어요.",
  unknownInName: (placeholder) =>
    `\`live-name\`에는 \`{name}\`, \`{channel}\`만 쓸 수 있어서 ${placeholder} 부분은 그대로 표시돼요.`,
};
