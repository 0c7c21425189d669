import type { Texts } from "../texts.js";

export const look: Texts["look"] = {
  commands: {
    look: "이 서버에서 쓸 봇의 이름이나 아바타를 바꿔요",
    name: "이 서버에서 쓸 이름",
    avatar: "PNG, JPEG, GIF 또는 WebP 이미지",
    reset: "원래대로 되돌릴 항목",
  },
  summary: (name, hasAvatar) =>
    `이 서버에서는 **${name}** 이름과 ${hasAvatar ? "서버 전용" : "기본"} 아바타를 쓰고 있어요.`,
  badName: (most) => `\`name\`에는 보이는 문자를 1~${most}자, 한 줄로 입력하세요.`,
  notAPicture: "PNG, JPEG, GIF, WebP 이미지 파일이 아니에요.",
  tooBig: (megabytes) => `이미지가 너무 커요. ${megabytes}MB 이하의 이미지를 사용하세요.`,
  youCannotRename: "제 이름을 바꾸려면 본인에게 **별명 관리하기** 권한이 있어야 해요.",
  cannotRename:
    "이름을 바꾸려면 이 서버에서 제게 **별명 변경하기** 권한이 필요해요. 아무것도 변경하지 않았어요.",
  tooOften:
    "Discord에서는 아바타를 연달아 몇 번만 바꿀 수 있어요. 아무것도 변경하지 않았으니 10분쯤 후에 다시 시도하세요.",
  limited: (minutes) =>
    `Discord가 변경 횟수를 제한하고 있어요. 아무것도 변경하지 않았으니 ${minutes}분쯤 후에 다시 시도하세요.`,
  unanswered: "Discord가 응답하지 않아 변경됐는지 알 수 없어요. `/settings look`으로 지금 모습을 확인하세요.",
  notInFile: "내보낸 파일에는 이 서버 전용 사진이 들어 있지 않아요. `/settings look`으로 다시 첨부하세요.",
  rejected: "Discord가 그 이름이나 아바타를 거부했어요. 아무것도 변경하지 않았어요.",
};
