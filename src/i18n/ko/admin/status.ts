import type { Texts } from "../../texts.js";

export const status: Texts["admin"]["status"] = {
  overview: (count, live, paused) =>
    `방송 알림 ${count}개, 방송 중 ${live}개, 일시 중지 ${paused}개. 문제가 있는 것부터, 그다음은 최근 순으로 표시해요. 자세히 보려면 \`watch\` 옵션을 지정하세요.`,
  live: (channel) => `🔴 지금 방송 중이에요. 방송은 ${channel}에 알려요.`,
  offline: (channel) => `오프라인이에요. 방송은 ${channel}에 알려요.`,

  checks: (last, next) => `마지막 확인: ${last} · 다음 확인: ${next}`,
  notYet: "아직 없음",
  soon: "곧",
  pushed: "방송이 시작되면 플랫폼에서도 바로 알려 줘요.",
  pushFailed: (reason) =>
    `지금은 플랫폼이 방송 시작을 알려 줄 수 없어서 주기적으로 확인하고 있어요. 이유: ${reason}`,
  notChecking: "지금은 이 플랫폼을 확인하고 있지 않아요. 이 상태가 계속되면 봇 운영자에게 알려 주세요.",
  problems: {
    NOT_FOUND: "플랫폼에서 더 이상 이 채널을 찾을 수 없어요. 완전히 사라졌다면 방송 알림을 삭제하세요.",
    AUTHENTICATION:
      "플랫폼이 봇의 인증 정보를 거부하고 있어요. 봇 운영자가 `onair doctor` 명령어로 확인해야 해요.",
    RATE_LIMIT: "플랫폼이 요청 속도를 줄이라고 했어요. 확인은 자동으로 계속돼요.",
    QUOTA: "이 플랫폼의 오늘 할당량을 모두 썼어요. 할당량이 초기화되면 다시 확인해요.",
    NETWORK: "플랫폼이 응답하지 않아요. 계속 시도하고, 그동안 카드는 종료하지 않아요.",
    PARSE: "플랫폼이 읽을 수 없는 형식으로 응답해요. 이 상태가 계속되면 봇 운영자가 봇을 업데이트해야 해요.",
    UNAVAILABLE:
      "플랫폼이 확인 요청을 거부하거나, 확인에 필요한 비공식 경로가 꺼져 있어요. 어느 쪽인지는 봇의 로그에 나와요.",
    CORRUPT: "이 채널의 저장된 데이터가 손상됐어요. 봇 운영자가 로그를 확인해야 해요.",
  },
  hostDown: (host) =>
    `${host} 호스트가 응답하지 않아요. 계속 시도하고, 그동안 카드는 종료하지 않아요. 다른 호스트는 평소대로 확인해요.`,
  otherProblem: "마지막 확인에 실패했어요. 계속 시도할게요. 이 상태가 계속되면 봇 운영자에게 알려 주세요.",

  paused: (reason) => `⏸️ 일시 중지됨: ${reason}`,
  retry: (when) => `문제가 해결되면 바로 재개하고, 그렇지 않아도 ${when}에 다시 시도해요.`,
  lacks: (needs) => `그곳에서 제게 ${needs} 권한을 주세요.`,
  platformOff: (variables) => `플랫폼이 꺼져 있어요. 봇 운영자가 ${variables} 변수를 설정하면 켤 수 있어요.`,
  unofficialOff: (variable) =>
    `이 플랫폼에는 비공식 경로로만 접근할 수 있는데, 봇 운영자가 ${variable} 설정으로 꺼 두었어요.`,
  timedOut: (when) =>
    `제가 이 서버에서 타임아웃 상태예요. ${when}에 풀리고, 관리자가 먼저 해제할 수도 있어요.`,
  hostNotListed: (host, variable) =>
    `${host} 호스트가 허용 목록에서 빠져서 카드를 그대로 두고 있어요. 봇 운영자가 ${variable}에 다시 추가할 수 있어요.`,
  pluginGone: "이 봇에는 더 이상 그 플랫폼이 없어요. 방송 알림을 삭제하세요.",
  boardGone:
    "현황판의 채널이 삭제됐어요. `/watch board` 명령어를 다른 채널에서 실행하거나 `off: True` 옵션으로 실행하세요.",
  boardDeleted: "현황판이 삭제됐거나 스레드가 잠겼어요. 다시 올리려면 `/watch board` 명령어를 실행하세요.",
  boardHeld: (when) =>
    `Discord가 현황판 수정을 제한하고 있어요. 팔로우하는 서버에 게시된 메시지에 걸리는 제한이에요. ${when}에 반영돼요.`,
  oldBoardStays: (channel, reason) => `${channel}의 이전 현황판을 삭제하지 못했어요. ${reason}`,
  serverCorrupt:
    "이 서버의 현황판, 이벤트, 방송 중 역할에 관한 저장된 데이터가 손상됐어요. 봇 운영자가 로그를 확인해야 해요.",
  needsInServer: (needs) => `이 서버에서 제게 ${needs} 권한을 주세요.`,
  cannotManage: (role) =>
    `${role} 역할을 부여하거나 회수할 수 없어요. 제게 **역할 관리하기** 권한을 주고 제 역할을 그 위로 옮겨 주세요.`,
  memberLeft: (member) =>
    `${member} 님은 이 서버에 없어요. \`/watch edit member:\`에서 다른 멤버를 연결하세요.`,
  roleHeldBefore: (member, role) =>
    `${member} 님은 방송 전부터 ${role} 역할이 있어서 방송이 끝나도 회수하지 않아요.`,
  noPing:
    "`role` 옵션이 없음으로 설정됐거나 역할이 삭제되어 아무도 멘션하지 않아요. `/watch edit role:`에서 역할을 선택하세요.",
  restrictedPing: (role) =>
    `${role} 역할은 누구나 멘션할 수 있는 역할이 아니에요. 이 역할을 고른 사람이 권한을 잃더라도 저는 제 **@everyone, @here, 모든 역할 멘션하기** 권한으로 멘션해요. 멈추려면 \`role\` 옵션을 바꾸세요.`,
  tagGone:
    "방송 알림의 포럼 태그가 삭제되어 태그 없이 게시해요. `/watch edit tag:`에서 다른 태그를 선택하세요.",
  postArchived: (reason) => `포럼 포스트를 삭제하지 못해서 대신 닫았어요. ${reason}`,
  unanswered: "Discord가 제대로 응답하지 않아요. 계속 시도할게요.",
  errorCode: (code) => `오류 코드: ${code}.`,
  extraFailed: (feature, reason) => `\`${feature}\` 기능이 작동하지 않아요: ${reason}`,
  failures: {
    "no-access": "접근할 수 없어요. 그곳에서 제게 **채널 보기** 권한을 주거나 저를 스레드에 추가해 주세요.",
    "missing-permission": "권한이 부족해요. 제 역할과 역할 순서, 채널 권한을 확인하세요.",
    "cannot-embed": "그곳에서 제게 **링크 첨부** 권한을 주세요.",
    "cannot-read-history": "그곳에서 제게 **메시지 기록 보기** 권한을 주세요.",
    "channel-deleted": "채널이 삭제됐어요. `/watch edit channel:`에서 다른 채널을 선택하세요.",
    "thread-locked": "스레드가 잠겨 있어요. 잠금을 해제하거나 다른 채널을 선택하세요.",
    "tag-required": "태그가 필요한 포럼이에요. `/watch edit tag:`에서 설정하세요.",
    "limit-reached": "서버가 Discord의 한도 중 하나에 도달했어요. 스레드나 이벤트를 일부 닫으세요.",
    "target-gone": "멤버, 역할 또는 메시지가 더 이상 없어요. 방송 알림의 설정을 확인하세요.",
    "two-factor": "이 서버는 관리 작업에 2단계 인증을 요구해요. 봇을 소유한 계정에서 2단계 인증을 켜야 해요.",
    automod: "Discord의 AutoMod가 차단했어요. 서버의 AutoMod 규칙을 확인하세요.",
    rejected: "Discord가 알 수 없는 이유로 거부했어요. 봇 운영자에게 알려 주세요.",
  },

  noDecision: "최근에 확인된 방송이 없어요.",
  item: (title, when) => (when ? `“${title}”, ${when}.` : `“${title}”.`),
  latestStream: "최근 방송",
  latestUpload: "최근 업로드",
  scheduled: "방송 예정",
  reminder: "리마인더",
  event: "이벤트",
  kindIs: (kind) => `종류: ${kind}.`,
  categoryIs: (category) => `카테고리: “${category}”.`,
  noCategory: "카테고리가 없어요.",
  noTime: "시작 시각이 없어서 리마인더와 이벤트를 만들지 않아요.",
  unconfirmed: "아직 방송 중인지 플랫폼에서 확인되면 게시해요.",
  cardStale: (reason) => `Discord가 카드의 마지막 수정을 거부했어요. ${reason}`,
  cardHeld: (when) => `Discord의 요청으로 카드 처리를 미루고 있어요. ${when}에 다시 시도해요.`,
  followUpFailed: (reason) => `후속 메시지를 게시하지 못했어요. ${reason}`,
  seePost: "게시물 보기",
  outcomes: {
    posted: "게시했어요.",
    "already-live": "방송 알림을 추가하기 전에 시작된 방송이라 멘션 없이 게시했어요.",
    late: "이미 30분이 넘게 지난 뒤라 멘션 없이 게시했어요.",
    cooldown: "쿨다운 중이라 멘션 없이 게시했어요. `/watch edit cooldown:`에서 줄일 수 있어요.",
    "quiet-hours": "방해 금지 시간이라 멘션 없이 게시했어요. `/watch pings quiet-hours:`에서 바꿀 수 있어요.",
    "filtered-category": "카테고리 필터에서 걸러졌어요. `/watch edit category:`에서 바꿀 수 있어요.",
    "filtered-title": "제목 필터에서 걸러졌어요. `/watch edit title:`에서 바꿀 수 있어요.",
    unlisted: "공개 상태가 아니라서 알리지 않아요.",
    "awaiting-details": "필터에 필요한 제목과 카테고리를 기다리고 있어요.",
    "kind-off": "꺼져 있는 종류라서 제외했어요. `/watch edit kinds:`에서 추가할 수 있어요.",
    paused: "채널이 일시 중지 상태라 게시하지 않았어요. 늦지 않게 해결되면 게시해요.",
    pending: "곧 게시해요.",
    "ping-failed":
      "게시했지만 스레드나 포럼에서 멘션하기에는 멤버가 너무 많은 역할이라 Discord가 멘션하지 않았어요. 채팅 채널이나 더 작은 역할을 사용하세요.",
    lapsed: "선택된 뒤 15분 안에 게시하지 못해서 건너뛰었어요.",
    "watch-paused": "방송 알림을 일시 중지했기 때문에 게시하지 않아요.",
    "before-watch": "방송 알림을 추가하기 전의 것이라 게시하지 않았어요.",
    unanswered: "Discord가 게시 여부를 확인해 주지 않았어요. 계속 시도하되 두 번 게시하지는 않아요.",
    removed: "게시했고, `on-end` 설정에 따라 방송이 끝날 때 삭제했어요.",
    over: "게시하기 전에 방송이 끝났어요.",
    deleted: "게시했지만 카드가 삭제됐어요. 삭제된 카드는 다시 게시하지 않아요.",
    rejected: "Discord가 카드를 거부했어요.",
  },
  reminders: {
    due: (when) => `${when}에 보낼 예정이에요.`,
    missed: "게시하기 전에 방송 시각이 됐어요.",
  },
  events: {
    listed: "서버의 이벤트 목록에 있어요.",
    closed: "Discord에서 삭제되거나 종료되어 다시 만들지 않아요.",
    "too-far": "방송이 30일 이내로 다가오면 만들어요.",
    ahead: "곧 만들어요.",
    due: "시작 시각이 너무 가깝거나 이미 지나면 Discord가 받지 않아서 만들지 않았어요.",
    overdue: "방송이 두 시간 넘게 늦어져서 이벤트가 없어요.",
  },
};
