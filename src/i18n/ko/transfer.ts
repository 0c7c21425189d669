import type { Texts } from "../texts.js";

export const transfer: Texts["transfer"] = {
  commands: {
    import: "링크 목록, CSV 파일, 내보낸 파일 또는 다른 봇의 파일에서 방송 알림을 가져와요",
    export: "이 서버의 방송 알림과 설정을 다운로드해요",
    file: "가져올 파일(최대 5MB)",
    channel: "채널을 적지 않은 행에 쓸 채널(기본값: 이 채널)",
    encoding: "파일의 인코딩을 판별하지 못했을 때만 지정",
  },
  busy: "이 서버에서 이미 가져오기가 진행 중이에요. 끝날 때까지 기다려 주세요.",
  exported: (watches) =>
    `방송 알림 ${watches}개를 내보냈어요. \`onair.json\`에는 이 서버의 설정도 들어 있고, CSV 파일은 스프레드시트용이에요. 둘 다 \`/watch import\` 명령어로 가져올 수 있어요.`,
  exportTooBig:
    "내보낼 파일이 너무 커서 Discord에 올릴 수 없어요. 봇 운영자에게 `onair export` 실행을 요청하세요.",

  file: {
    tooBig: (megabytes) => `파일이 ${megabytes}MB를 넘어요. 나눠서 각각 가져오세요.`,
    tooManyRows: (most) =>
      `파일이 너무 길어요. 한 번에 ${most}행까지 가져올 수 있으니 일부를 지우거나 파일을 나누세요.`,
    notDownloaded: "Discord에서 파일을 다운로드하지 못했어요. 다시 첨부해 주세요.",
    workbook:
      "압축 파일이거나 읽을 수 없는 통합 문서예요. 시트를 CSV UTF-8 또는 암호 없는 .xlsx 형식으로 저장해서 가져오세요.",
    workbookTooBig: (megabytes) =>
      `통합 문서의 압축을 풀면 ${megabytes}MB를 넘거나, 셀 또는 시트가 너무 많아요. 행을 새 문서에 복사하거나 CSV UTF-8 형식으로 저장하세요.`,
    badOpml: (reason) => `올바른 OPML 파일이 아니에요: ${reason}`,
    encoding: (row) =>
      `${row}행: 텍스트의 인코딩을 판별할 수 없어요. 파일을 UTF-8로 저장하거나 \`encoding\` 옵션을 지정하세요.`,
    empty: "파일에 링크가 없어요. 한 줄에 하나씩 적거나 `url` 열이 있는 표를 사용하세요.",
    repeatedColumn: (row, column) => `${row}행: \`${column}\` 열이 두 번 나와요. 하나를 지우세요.`,
    openQuote: (row) => `${row}행: 셀을 여는 따옴표가 닫히지 않았어요.`,
    badJson: (reason) => `올바른 JSON 파일이 아니에요: ${reason}`,
    unknownJson:
      "Onair, NewPipe, Red의 Streams cog, DiscordTwitchAnnouncer, streamer-alerts-discord-bot에서 만든 JSON이 아니에요. `url` 열이 있는 CSV 파일을 사용하세요.",
    badValue: (path) => `파일의 ${path} 값이 없거나 형식이 잘못됐어요.`,
    newer:
      "더 높은 버전의 Onair에서 내보낸 파일이에요. 봇을 업그레이드하거나 CSV로 내보낸 파일을 가져오세요.",
  },

  row: {
    noLink: "링크가 없어요.",
    noHeader: "ID가 있지만 파일에 머리글이 없어요. `url,channel,role,message` 같은 첫 행을 추가하세요.",
    tooManyCells: "머리글보다 셀이 많아요. 구분 기호가 들어 있는 텍스트는 따옴표로 감싸세요.",
    rounded: (column, value) =>
      `\`${column}\` ID(${value})가 15자리까지만 보존하는 스프레드시트에서 반올림된 것 같아요. Discord에서 다시 복사해 \`<#id>\`(채널), \`<@&id>\`(역할), \`<@id>\`(멤버) 또는 \`id:id\`(태그) 형식으로 적으세요.`,
    notInServer: (column, value) => `“${value}”에 해당하는 \`${column}\` 항목을 찾을 수 없어요.`,
    ambiguous: (column, value) =>
      `“${value}” 이름을 가진 \`${column}\` 항목이 둘 이상이에요. ID를 사용하세요.`,
    notAMember: (value) => `\`member\`에는 멤버의 ID나 멘션을 적어야 해요. “${value}” 값은 쓸 수 없어요.`,
    unsupportedPlatform: (platform) => `${platform} 플랫폼은 지원하지 않아요.`,
    noSuchChannel: (id) => `게시할 수 있는 채널 중에 ${id} 채널이 보이지 않아요.`,
    outOfTime: "이 행을 처리하기 전에 제한 시간이 지났어요. 남은 행만 따로 가져오세요.",
    otherServer: "이 행의 서버와 채널이 속한 서버가 달라요.",
    badBoard: "그 채널에는 현황판을 둘 수 없어요. `/watch board` 명령어로 설정하세요.",
  },

  notes: {
    guessedColumns: (columns) => `값을 보고 판별한 열: ${columns}`,
    skippedLinks: (links, shown) =>
      `주석, 제목 또는 무시한 열에 있는 링크 ${links}개는 가져오지 않았어요: ${shown}`,
    otherSheets: (names) => `시트 하나만 읽고 다음 시트는 무시했어요: ${names}`,
    unknownColumns: (names) => `무시한 열: ${names}`,
    otherServers: (rows) =>
      `다른 서버에 속한 ${rows}개 행을 건너뛰었어요. 다른 서버의 방송 알림을 옮겨 오려면 그 서버에서 내보낸 CSV의 채널과 역할을 수정하세요.`,
    mentionsAsText: (rows) =>
      `방송 알림은 역할 하나만 멘션하므로, 다음 행의 나머지 멘션은 아무에게도 알림을 보내지 않아요: ${rows}`,
  },

  doubts: {
    name: (column, value) =>
      `\`${column}\`의 “${value}” 값은 스트리머의 이름 같아요. 이 열은 필터라서 일치하지 않는 방송은 알리지 않아요.`,
    note: (column, value) =>
      `\`${column}\`의 “${value}” 값은 메모 같아요. 이 열은 필터라서 일치하지 않는 방송은 알리지 않아요.`,
  },

  question: {
    summary: (added, changed, unchanged, failed) =>
      `일부 필터가 메모처럼 보여서 아직 아무것도 가져오지 않았어요. 예상 결과: 추가 ${added}개, 변경 ${changed}개, 변경 없음 ${unchanged}개, 실패 ${failed}개.`,
    drop: "해당 필터 빼고 가져오기",
    keep: "그대로 가져오기",
  },

  report: {
    filter: (column, terms) => `\`${column}\` 필터: ${terms}`,
    progress: (done, rows) => `가져오는 중: ${rows}행 중 ${done}행…`,
    summary: (added, changed, unchanged, failed) =>
      `가져오기 완료: 추가 ${added}개, 변경 ${changed}개, 변경 없음 ${unchanged}개, 실패 ${failed}개.`,
    restored: "서버 설정을 복원했어요.",
    attached: "전체 결과는 첨부 파일에 있어요.",
    row: (row, link, cause) => `${row}행(${link}): ${cause}`,
    settings: (server, cause) => `서버 ${server}의 설정: ${cause}`,
  },
};
