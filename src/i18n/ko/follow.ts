import type { Texts } from "../texts.js";

export const follow: Texts["follow"] = {
  commands: {
    follow: "좋아하는 스트리머가 방송을 시작하면 DM을 받아요",
    add: "스트리머를 팔로우하고 DM으로 알림을 받아요",
    remove: "스트리머 팔로우를 취소해요",
    list: "팔로우 중인 스트리머를 확인해요",
    url: "스트리머의 링크 또는 이름",
    streamer: "팔로우를 취소할 스트리머. 모두 취소하려면 `all`",
  },
  added: (name) => `${name} 님을 팔로우했어요. 방송을 시작하면 DM을 보내 드릴게요.`,
  already: (name) => `이미 ${name} 님을 팔로우하고 있어요.`,
  resumed: "DM 알림을 다시 켰어요.",
  removed: (name) => `${name} 님 팔로우를 취소했어요.`,
  removedAll: "팔로우를 모두 취소했어요.",
  everyone: "팔로우 중인 모든 스트리머",
  stop: "팔로우 취소",
  none: "팔로우 중인 스트리머가 없어요. `/follow add` 명령어로 시작해 보세요.",
  count: (count, limit) => `최대 ${limit}명 중 ${count}명을 팔로우하고 있어요:`,
  suspended:
    "⚠️ Discord가 마지막 DM을 거부해서 전송을 멈췄어요. 저와 함께 있는 서버에서 다이렉트 메시지를 허용한 다음, 이 중 아무 스트리머나 골라 `/follow add` 명령어를 실행하세요. 30일이 지나면 목록이 삭제돼요.",
  notOneStreamer: "팀이나 카테고리의 링크예요. 스트리머 한 명의 링크나 이름을 입력하세요.",
  notFollowed: "팔로우 중인 스트리머가 아니에요. `/follow list` 명령어로 목록을 확인하세요.",
  off: "봇 운영자가 팔로우 기능을 꺼 두어서 DM을 보내지 않아요.",
  tooMany: (limit) => `최대 ${limit}명까지 팔로우할 수 있어요. \`/follow remove\` 명령어로 자리를 비우세요.`,
  closed:
    "DM을 보낼 수 없어서 아무것도 저장하지 않았어요. 이 서버의 **개인정보 보호 설정**에서 다이렉트 메시지를 허용하고, 저를 차단하지 않았는지 확인한 뒤 다시 시도하세요.",
  noSharedServer:
    "Discord에서는 같은 서버에 있어야 DM을 보낼 수 있어요. 제가 있는 서버에 참가한 뒤 다시 시도하세요.",
  tooFast: "지금은 새 대화를 시작할 수 없어요. 몇 분 후에 다시 시도하세요.",
};
