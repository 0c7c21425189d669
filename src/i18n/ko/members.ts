import type { Texts } from "../texts.js";

export const members: Texts["members"] = {
  errors: {
    unknownLink:
      "지원하는 방송 링크가 아니에요. 채널, 방송, 동영상 또는 클립의 링크를 붙여 넣으세요. 지원하는 사이트는 `/stream platforms` 명령어로 볼 수 있어요.",
    collectionLink:
      "팀이나 카테고리 링크에는 카드가 없어요. 관리자는 `/watch add` 명령어로 그 방송을 알릴 수 있어요.",
    askToList: (host, platform, variable) =>
      `${platform}의 ${host} 호스트를 쓰려면 봇 운영자에게 ${variable}에 추가해 달라고 요청하세요.`,
    invalidInput: (platform) =>
      `${platform}에서 요청을 받아들이지 않았어요. 입력한 내용을 확인하고 다시 시도하세요.`,
    notFound: (platform) =>
      `${platform}에서 그 링크를 찾을 수 없어요. 철자를 확인하세요. 비공개이거나, 이름이 바뀌었거나, 삭제됐을 수도 있어요.`,
    credentials: (platform) =>
      `${platform}에서 봇의 인증 정보를 거부했어요. 봇 운영자에게 \`onair doctor\` 명령어로 확인해 달라고 요청하세요.`,
    rateLimited: (platform, when) =>
      `봇이 ${platform}에 요청을 너무 많이 보내고 있어요. ${when}에 다시 시도하세요.`,
    quota: (platform, when) => `봇이 오늘의 ${platform} 할당량을 모두 썼어요. ${when}에 다시 시도하세요.`,
    network: (platform) => `${platform}에서 응답이 없어요. 1분 후에 다시 시도하세요.`,
    unreadable: (platform) =>
      `${platform}에서 읽을 수 없는 응답이 왔어요. 나중에 다시 시도하고, 문제가 계속되면 봇 운영자에게 알려 주세요.`,
    unknownPlatform: (platform) =>
      `이 봇에는 ${platform} 플랫폼이 없어요. \`/stream platforms\` 명령어로 목록을 확인하세요.`,
    platformOff: (platform, variables) =>
      `이 봇에서는 ${platform} 플랫폼이 꺼져 있어요. 봇 운영자가 ${variables} 변수를 설정하면 켤 수 있어요.`,
    unofficialOff: (platform, variable) =>
      `${platform}에서 공개하지 않은 경로가 필요한 기능이에요. 봇 운영자가 ${variable} 설정으로 비공식 경로를 꺼 두었어요.`,
    unsupported: (platform, reason) =>
      `${platform}에서는 할 수 없어요. ${reason}\n플랫폼별 기능은 \`/stream platforms\` 명령어로 볼 수 있어요.`,
    unavailable: (platform, reason) =>
      `${platform}에서 봇에게 보여 주지 않는 내용이에요(${reason}). 브라우저에서 링크를 열어 보세요.`,
    corrupt:
      "봇에 저장된 관련 데이터가 손상되어 아무것도 변경하지 않았어요. 봇 운영자에게 로그를 확인하고 백업을 복원해 달라고 요청하세요.",
    notSaved:
      "저장하지 못해서 아무것도 바뀌지 않았어요. 다시 시도하고, 문제가 계속되면 봇 운영자에게 알려 주세요. 디스크나 데이터베이스가 가득 찼거나 멈췄을 수 있어요.",
    databaseDown: "봇의 데이터베이스가 응답하지 않아요. 잠시 후 다시 시도하세요.",
    twoFactor:
      "이 서버에서 그 작업을 하려면 2단계 인증(2FA)이 필요해요. 봇 운영자에게 봇을 소유한 Discord 계정의 2단계 인증을 켜 달라고 요청하세요.",
    forbidden:
      "Discord가 그 작업을 허용하지 않았어요. 서버 관리자에게 이곳에서의 제 권한을 확인해 달라고 요청하세요.",
    denied: "여기서는 그 명령어를 사용할 수 없어요. 사용할 수 있어야 한다면 서버 관리자에게 문의하세요.",
    outdated: "이전 버전의 명령어예요. Discord를 새로고침하고 다시 시도하세요.",
    tooFast: (limit, when) => `명령어는 1분에 ${limit}번까지 실행할 수 있어요. ${when}에 다시 시도하세요.`,
    unknown:
      "봇에서 문제가 발생했어요. 다시 시도하고, 문제가 계속되면 봇 운영자에게 로그를 확인해 달라고 요청하세요.",
  },

  commands: {
    stream: "방송, 동영상, 클립을 찾아봐요",
    resolve: "방송, 동영상, 클립 또는 채널을 카드로 보여 줘요",
    live: "채널이 지금 방송 중인지 확인해요",
    search: "방송과 동영상을 검색해요",
    videos: "채널의 최신 다시보기와 동영상을 보여 줘요",
    clips: "채널의 클립을 보여 줘요",
    qualities: "방송이나 동영상의 화질 목록을 보여 줘요",
    platforms: "지원하는 플랫폼과 플랫폼별 기능을 확인해요",
    url: "방송, 동영상, 클립 또는 채널의 링크",
    channelUrl: "채널의 링크, 또는 그 채널의 방송이나 동영상 링크",
    query: "검색어",
    platform: "검색할 플랫폼(기본값: 전체)",
    status: "방송 중, 예정, 종료 중 하나만 표시",
    statuses: { live: "방송 중", upcoming: "예정", ended: "종료" },
    contextMenu: "방송 카드 보기",
  },

  noLinks:
    "그 메시지에는 지원하는 방송 링크가 없거나 숨겨진 링크만 있어요. 지원하는 사이트는 `/stream platforms` 명령어로 볼 수 있어요.",
  blankQuery: "검색어를 한두 단어 입력하세요.",
  nothingToSearch: "검색할 수 있는 플랫폼이 켜져 있지 않아요. 봇 운영자가 켤 수 있어요.",

  results: (query) => `“${query}” 검색 결과`,
  noResults: "검색 결과가 없어요. 다른 검색어로 시도해 보세요.",
  notSearched: (platforms) => `지금은 ${platforms}에서 검색하지 못했어요`,
  videos: { title: "최신 동영상", empty: "이 채널에는 공개된 동영상이 없어요." },
  clips: { title: "클립", empty: "이 채널에는 클립이 없어요." },
  qualities: "화질",
  best: "최고",
  worst: "최저",
  nothingPlaying: "그 링크에서는 재생 중인 것이 없어요. 채널이 방송 중일 때 다시 시도하세요.",

  platforms: {
    title: "플랫폼",
    sites: "사이트",
    commands: "명령어",
  },
};
