import type { Texts } from "../../texts.js";

export const replies: Texts["admin"]["replies"] = {
  added: (name, channel) => `이제 ${name} 방송을 ${channel}에 알려 드려요.`,
  updated: (name, channel) => `${channel}의 ${name} 방송 알림을 변경했어요.`,
  removed: (name, channel) => `이제 ${name} 방송을 ${channel}에 알리지 않아요.`,
  delay: (delay) => `방송이 시작되면 약 ${delay} 안에 게시돼요.`,
  delayOrScheduled: (delay, scheduled) =>
    `방송이 시작되면 약 ${delay} 안에, 예정된 방송은 약 ${scheduled} 안에 게시돼요.`,
  alreadyLive: "지금 방송 중이에요. 이 방송은 필터를 통과하면 멘션 없이 게시돼요.",
  unconfirmed: "방송이 시작되기 전에는 이 채널이 있는지 알 수 없어요. 아래 링크를 열어 철자를 확인하세요.",

  noWatches: "이 서버에는 아직 방송 알림이 없어요. `/watch add` 명령어로 추가하세요.",
  noSuchWatch: (typed) =>
    `“${typed}”에 해당하는 방송 알림이 없어요. 추천 항목에서 고르거나 \`/watch list\`에서 확인하세요.`,
  ambiguous: (typed, count) =>
    `“${typed}”에 해당하는 방송 알림이 ${count}개예요. 추천 항목에서 하나를 고르세요.`,
  watchGone: "그 방송 알림은 옮겨졌거나 삭제됐어요. `/watch list`에서 확인하세요.",
  destinationGone:
    "그 방송 알림의 채널을 더 이상 찾을 수 없어요. `/watch edit channel:`에서 다른 채널로 옮기세요.",
  alreadyThere: (channel) =>
    `${channel}에는 이미 그 스트리머의 방송 알림이 있어요. 그쪽을 수정하고 이 방송 알림은 삭제하세요.`,

  on: "켜짐",
  off: "꺼짐",
  minutes: (minutes) => `${minutes}분`,
  inherited: (setting) => `${setting} (서버 기본값)`,
  choices: {
    cardPicture: { large: "크게", small: "작게", hidden: "숨기기" },
    onEnd: { summary: "요약으로 바꾸기", delete: "삭제하기", "follow-up": "후속 메시지 게시하기" },
  },

  editText: "문구 수정",
  form: {
    message: "메시지",
    categoryFilter: "카테고리 필터",
    titleFilter: "제목 필터",
    filterHint: '쉼표로 구분하고 앞에 -를 붙이면 제외. 쉼표가 든 구절은 "따옴표"로 감싸기',
    empty: "비워 두면 기본값을 사용해요",
  },

  listTitle: (count, limit) => `방송 알림: 최대 ${limit}개 중 ${count}개`,
  page: (page, count) => `${page}/${count} 페이지`,
  previous: "이전",
  next: "다음",

  sample: { title: "예시 제목", category: "예시 카테고리" },

  boardSet: (channel) => `${channel}에 현황판을 올리고 계속 업데이트할게요.`,
  boardOff: "현황판을 껐어요.",

  notify: {
    added: (role) => `${role} 역할을 드렸어요. 이제 멘션을 받아요. 그만 받으려면 다시 누르세요.`,
    removed: (role) => `${role} 역할을 해제했어요. 다시 받으려면 한 번 더 누르세요.`,
    withdrawn: "더 이상 쓰지 않는 버튼이에요. 최근 알림에 있는 버튼을 눌러 보세요.",
    unsafe: (role) =>
      `${role} 역할에 권한이 생겨서 부여하지 않아요. 관리자는 \`/watch status\`에서 이유를 볼 수 있어요.`,
    unchecked: (role) =>
      `관리자가 \`/settings roles\` 명령어로 확인하기 전까지는 ${role} 역할을 부여할 수 없어요.`,
    cannot: (role) =>
      `${role} 역할을 부여할 수 없어요. 제게 **역할 관리하기** 권한을 주고 제 역할을 그 역할보다 위로 옮겨 달라고 관리자에게 요청하세요.`,
  },

  moreWarnings: (count) => `경고가 ${count}개 더 있어요. \`/watch status\`에서 확인하세요.`,
  notes: {
    extraOff: (option, needs, place) =>
      `${place}에서 제게 ${needs} 권한이 생길 때까지 \`${option}\` 옵션은 꺼져 있어요. 나머지는 작동해요.`,
    cannotPing: (role, channel) =>
      `${channel}에서 ${role} 역할을 멘션할 수 없어서 게시해도 알림이 울리지 않아요. 그 채널에서 제게 **@everyone, @here, 모든 역할 멘션하기** 권한을 주거나, 누구나 그 역할을 멘션할 수 있게 하세요.`,
    noKinds: (offered) =>
      `선택한 \`kinds\` 중 이 플랫폼에 있는 것이 없어서 아무것도 알리지 않아요. 이 플랫폼에 있는 종류: ${offered}.`,
    streamsOnly: (options) =>
      `이 방송 알림은 라이브 방송을 알리지 않아서 다음 옵션은 효과가 없어요: ${options}. 사용하려면 \`kinds\`에 \`live\` 값을 추가하세요.`,
    noCategoryPasses: "이 플랫폼에는 `category` 필터를 통과하는 카테고리가 없어서 아무것도 알리지 않아요.",
    unknownCategories: (entries, categories) =>
      `이 플랫폼에는 ${entries}에 해당하는 카테고리가 없어요. \`title\` 필터를 쓰거나 다음 중에서 고르세요: ${categories}.`,
    noCategories: "이 플랫폼에는 카테고리가 없어요. `title` 필터를 사용해 보세요.",
    cooldownNeedsRole: "`cooldown` 옵션은 멘션만 막는데, 이 방송 알림에는 멘션할 `role` 설정이 없어요.",
    largeRole:
      "스레드나 포럼에서는 멤버가 약 100명을 넘는 역할을 Discord가 멘션하지 않을 수 있어요. 그보다 큰 역할에는 채팅 채널을 사용하세요.",
    postDeleted:
      "카드를 삭제할 때 포럼 포스트도 함께 삭제해요. 답글이 있는 포스트는 마지막 카드를 남기고 닫아요.",
    postArchived:
      "카드를 삭제해야 할 때는 마지막 카드를 남기고 포럼 포스트를 닫아요. 그곳에서 제게 **스레드 관리하기** 권한이 있으면 답글이 없는 포스트는 삭제해요.",
    messageForStreams:
      "`message` 문구는 라이브 방송에만 쓰여요. 이 방송 알림의 업로드와 리마인더는 기본 문구를 그대로 써요.",
    publishElsewhere: "`publish` 옵션은 공지 채널에서만 작동해요.",
    threadElsewhere: "`thread` 옵션은 채팅 채널이나 공지 채널에서만 작동해요.",
    noSchedule: (option) => `이 플랫폼은 예정된 방송을 제공하지 않아서 \`${option}\` 옵션은 효과가 없어요.`,
    reminderOff: "리마인더는 `kinds`에 `reminder` 값이 있을 때만 보내요.",
    buttonNeedsRole: "`notify-button` 옵션에는 멤버가 받거나 해제할 `role` 설정이 필요해요.",
    halfLinked: "방송 중 역할에는 `live-role`, `member` 옵션이 모두 필요해요.",
    liveRoleOff:
      "`live-role` 옵션이 꺼져 있어요. 역할이 삭제되거나 서버 또는 채널에서 권한이 하나라도 생기면 자동으로 꺼져요. 권한이 없는 역할로 다시 설정하세요.",
    idleMention:
      "문구에 넣은 멘션은 아무에게도 알림을 보내지 않아요. `role` 옵션과 `/watch pings`에서 설정한 멘션만 알림을 보내요.",
  },
};
