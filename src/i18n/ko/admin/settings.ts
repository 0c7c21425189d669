import type { Texts } from "../../texts.js";

export const settings: Texts["admin"]["settings"] = {
  saved: "저장했어요.",
  defaults: "방송 알림 기본값",
  unfurling: "방송 링크 카드",
  wholeServer: "서버 전체",
  hidePreview: "Discord 미리보기 숨기기",
  language: "카드 언어",
  languageName: "한국어",
  board: "현황판",
  manager: "매니저 역할",
  managerNeedsCommand:
    "서버 설정 → 연동에서 허용하기 전까지 Discord는 그 역할에 `/watch`, `/watches`, `/dashboard` 명령어를 보여 주지 않아요.",
  managerIsEveryone: "@everyone은 매니저 역할이 될 수 없어요. 직접 부여하는 역할을 선택하세요.",
  managerHandedOut:
    "`notify-button` 또는 `live-role` 옵션으로 부여하는 역할은 매니저 역할을 겸할 수 없어요. 둘 중 하나에는 다른 역할을 사용하세요.",
  noIntent:
    "봇에 **Message Content** 인텐트가 없어서 여기 설정과 관계없이 링크 카드가 꺼져 있어요. 봇 운영자가 Discord 개발자 포털에서 인텐트를 켜고 봇을 다시 시작하면 돼요. `/stream resolve` 명령어는 그대로 쓸 수 있어요.",
  channelNeedsEnabled: "그 채널의 링크에 카드를 붙일지 정하려면 `enabled` 옵션도 설정하세요.",
  changedMeanwhile: "방금 다른 사람이 방송 알림을 변경해서 아무것도 저장하지 않았어요. 다시 시도하세요.",
};
