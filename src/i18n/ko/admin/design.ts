import type { Texts } from "../../texts.js";

export const design: Texts["admin"]["design"] = {
  wrongFormat: (option, given, format) =>
    `\`${option}\`에는 “${given}” 값을 쓸 수 없어요. 입력할 값: ${format}.`,
  formats: {
    colour: "`#9146FF` 같은 색상",
    link: "공개 사이트의 전체 https 링크(자리표시자 불가). 버튼의 링크는 최대 512자",
    buttons: "최대 5개의 버튼. 버튼마다 80자 이하의 이름과 https 링크(자리표시자 불가)",
    hours: "`23:00-07:00`처럼 서로 다른 시작 시각과 종료 시각",
    timeZone: "`Asia/Seoul` 같은 시간대, 또는 추천 항목 중 하나",
  },
  tooManyRoles: (option, most) => `\`${option}\`에는 역할을 ${most}개까지 지정할 수 있어요.`,
  unknownPlaceholder: (words, options, known) =>
    `${options}의 ${words} 부분은 자리표시자가 아니라서 입력한 그대로 표시돼요. 쓸 수 있는 자리표시자: ${known}.`,
  doubleBraces: (typed, options, meant) =>
    `${options}의 ${typed} 부분은 값이 중괄호와 함께 표시돼요. 중괄호는 한 쌍만 쓰세요: ${meant}.`,
  kindOff: (options) => `\`kinds\`에 해당 종류를 넣어야 효과가 있는 옵션: ${options}.`,
  endMessageDeleted: "`on-end` 설정으로 카드를 삭제하는 동안에는 `end-message` 문구가 표시되지 않아요.",
  pictureHidden:
    "`card-picture` 설정으로 이미지를 숨기는 동안에는 `card-picture-url` 이미지가 표시되지 않아요.",
  quietNeedsRole: "`quiet-hours` 옵션은 멘션만 막는데, 이 방송 알림은 아무도 멘션하지 않아요.",
  noTimeZone:
    "`/settings time-zone` 명령어로 서버의 시간대를 설정하기 전까지 `quiet-hours` 옵션은 UTC를 기준으로 해요.",
  ownCard: (options) => `카드에 따로 설정한 항목: ${options}. \`/watch test\` 명령어로 확인해 보세요.`,
  linksRefused:
    "Discord가 `card-picture-url` 또는 `card-buttons` 값을 거부했을 수 있어요. 그동안은 둘을 뺀 카드를 게시해요.",
  pings: "멘션",
  quietNow: (hours, zone) => `방해 금지 시간(${hours}, ${zone})이라서 지금은 멘션 없이 게시해요.`,
  quietLater: (hours, zone) => `지금은 방해 금지 시간(${hours}, ${zone})이 아니에요.`,
  timeZone: "시간대",
};
