import type { Texts } from "../../texts.js";

export const collections: Texts["admin"]["collections"] = {
  notFound: {
    team: (name) => `“${name}” 팀을 찾지 못했어요. 팀 페이지에서 링크를 복사하세요.`,
    category: (name) =>
      `“${name}” 카테고리를 찾지 못했어요. 링크의 끝부분을 카테고리의 정확한 이름으로 바꾸세요.`,
  },
  teamTooBig: (size, room) =>
    `그 팀의 팀원은 ${size}명이고, 한 명당 방송 알림 하나로 계산돼요. 이 서버에는 ${room}개만 더 추가할 수 있어요.`,
  oneStreamerOnly:
    "`group`, `member` 옵션은 스트리머 한 명에게 쓰는 것이라 팀이나 카테고리에는 설정할 수 없어요.",
  added: {
    team: "팀원이 들어오고 나가면 그대로 반영해요. 지금 방송 중인 팀원은 멘션 없이 게시해요.",
    category:
      "이미 이 카테고리에서 진행 중인 방송은 게시하지 않아요. `language`, `min-viewers`, `max-per-hour` 옵션은 `/watch extras`에서 설정하세요.",
  },
  team: (followed, live) => `확인 중인 팀원: ${followed}명. 방송 중: ${live}명.`,
  membersLeftOut: (count) =>
    `서버의 방송 알림이 한도에 도달해 팀원 ${count}명은 빠져 있어요. 다른 방송 알림을 삭제해 자리를 비우세요.`,
  category: (used, cap) => `최근 1시간 동안 선택한 방송: 최대 ${cap}개 중 ${used}개.`,
  capReached: "이후의 방송은 당분간 건너뛰어요. `/watch extras max-per-hour:`에서 한도를 올릴 수 있어요.",
  notForCategory: (options) => `카테고리에는 효과가 없는 옵션: ${options}.`,
  onlyForCategory: (options) => `카테고리 방송 알림에서만 작동하는 옵션: ${options}.`,
  notLanguages: (name, given) =>
    `\`${name}\`에는 \`ko, en\` 같은 두 글자 코드를 입력하세요. “${given}” 값은 쓸 수 없어요.`,
  notACount: (name, min, max) => `\`${name}\`에는 ${min}부터 ${max}까지의 정수를 입력하세요.`,
  scheduleOff:
    "서버의 기본 리마인더와 이벤트는 이 채널의 방송 일정에 적용되지 않아요. `/watch extras schedules:`에서 켤 수 있어요.",
  scheduleEmpty: "앞으로 7일 동안 예정된 방송이 없어요.",
  scheduleUnread: "방송 일정을 읽지 못해서 리마인더와 이벤트가 최신이 아닐 수 있어요. 계속 시도할게요.",
};
