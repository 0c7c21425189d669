import type { Texts } from "../../texts.js";

export const rules: Texts["admin"]["rules"] = {
  needs: {
    ViewChannel: "채널 보기",
    SendMessages: "메시지 보내기",
    SendMessagesInThreads: "스레드에서 메시지 보내기",
    EmbedLinks: "링크 첨부",
    ReadMessageHistory: "메시지 기록 보기",
    Connect: "연결",
    ManageThreads: "스레드 관리하기",
    CreatePublicThreads: "공개 스레드 만들기",
    CreateEvents: "이벤트 만들기",
    PinMessages: "메시지 고정",
    ManageChannels: "채널 관리하기",
    ManageRoles: "역할 관리하기",
    ManageMessages: "메시지 관리",
    MentionEveryone: "@everyone, @here, 모든 역할 멘션하기",
    ThreadMembership: "비공개 스레드 참여",
  },
  comma: ", ",
  none: "없음",
  thisServer: "이 서버",

  needManageServer: "**서버 관리하기** 권한이 있어야 해요.",
  needBot: "봇이 참가한 서버에서만 사용할 수 있어요.",

  tooLong: (option, length, most) => `\`${option}\` 값이 ${length}자예요. ${most}자 이하로 줄이세요.`,
  notOneOf: (option, given, values) =>
    `\`${option}\`에는 “${given}” 값을 쓸 수 없어요. 쓸 수 있는 값: ${values}.`,
  notARole: (option, given) =>
    `\`${option}\`에는 역할의 ID나 멘션을 입력하세요. “${given}” 값은 쓸 수 없어요.`,
  notMinutes: (option, least, most) =>
    `\`${option}\`에는 ${least}부터 ${most}까지의 정수를 분 단위로 입력하세요.`,
  bareMinus: (option) => `\`${option}\`에서 제외할 단어는 \`-\` 뒤에 적으세요.`,
  filterTooBig: (option, words, length) =>
    `\`${option}\`에는 ${length}자 이하의 단어나 구절을 쉼표로 구분해 ${words}개까지 입력할 수 있어요.`,
  cannotWatch: (platform) =>
    `${platform}에서는 누가 방송 중인지 알려 주지 않아서 방송 알림을 추가할 수 없어요.`,
  kindNotOffered: (platform, kinds, offered) =>
    `${platform}에서는 ${kinds} 종류를 구분하지 않아요. 쓸 수 있는 종류: ${offered}.`,
  tooManyWatches: (limit) =>
    `이 서버의 방송 알림이 한도인 ${limit}개에 도달했어요. \`/watch remove\` 명령어로 자리를 비우세요.`,

  noSuchChannel:
    "이 서버에서 그 채널을 찾을 수 없어요. 제가 볼 수 있는 채팅 채널, 공지 채널, 포럼 채널 또는 스레드를 선택하세요.",
  botLacks: (needs, channel) =>
    `${channel}에 게시할 수 없어요. 그곳에서 제게 ${needs} 권한을 준 뒤 다시 시도하세요.`,
  youCannotPost: (needs, channel) =>
    `본인이 게시할 수 없는 ${channel}에는 대신 게시해 드릴 수 없어요. ${needs} 권한이 필요해요.`,
  youCannotPing: (role, place) =>
    `${place}에서 본인이 멘션할 수 없는 ${role} 역할은 대신 멘션해 드릴 수 없어요. 누구나 멘션할 수 있는 역할을 선택하거나, **@everyone, @here, 모든 역할 멘션하기** 권한이 있는 사람에게 요청하세요.`,
  youLack: (option, needs) =>
    `\`${option}\` 옵션을 쓰려면 본인에게 ${needs} 권한이 있어야 해요. 옵션을 끄거나 권한이 있는 사람에게 요청하세요.`,

  notAForum: (channel) => `${channel} 채널은 포럼이 아니라서 \`tag\` 옵션을 쓸 수 없어요.`,
  noSuchTag: (channel, tags) => `${channel}에는 그런 태그가 없어요. 쓸 수 있는 태그: ${tags}.`,
  tagRequired: (channel, tags) =>
    `${channel}의 포스트에는 태그가 필요해요. \`tag\` 옵션을 다음 중 하나로 설정하세요: ${tags}.`,
  moderatedTag: (channel) =>
    `관리자 전용 태그예요. ${channel}에서 본인과 봇 모두 **스레드 관리하기** 권한이 있어야 해요.`,

  noSuchRole: "이 서버에 없는 역할이에요. 다른 역할을 선택하세요.",
  roleManaged: (role) =>
    `${role} 역할은 Discord나 연동 앱이 관리해서 부여할 수 없어요. 전용 역할을 새로 만드세요.`,
  roleHasPermissions: (role) =>
    `${role} 역할에는 권한이 있어서 부여하지 않아요. 권한을 모두 없애거나 전용 역할을 새로 만드세요.`,
  roleHasOverwrite: (role, channel) =>
    `${role} 역할에는 ${channel}에 따로 설정된 권한이 있어서 부여하지 않아요. 그 권한을 없애거나 전용 역할을 새로 만드세요.`,
  youCannotGive: (role) => `${role} 역할을 대신 부여하려면 본인에게 **역할 관리하기** 권한이 있어야 해요.`,
  roleAboveYou: (role) =>
    `${role} 역할은 본인의 가장 높은 역할보다 낮지 않아서 대신 부여해 드릴 수 없어요. 더 낮은 역할을 선택하세요.`,
  roleAboveBot: (role) =>
    `${role} 역할은 제 가장 높은 역할보다 낮지 않아서 부여할 수 없어요. 제 역할을 그 위로 옮겨 주세요.`,
};
