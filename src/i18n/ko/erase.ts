import type { Texts } from "../texts.js";

export const erase: Texts["erase"] = {
  description: "봇이 저장한 이 서버의 데이터를 모두 삭제해요",
  question:
    "이 서버의 방송 알림과 설정을 모두 삭제할까요? 방송 중 역할을 회수하고, 제가 만든 이벤트와 현황판을 삭제하고, 방송 중으로 표시된 카드도 종료해요. **되돌릴 수 없어요.** 먼저 `/watch export` 명령어로 사본을 저장할 수 있어요.",
  confirm: "모두 삭제",
  cancel: "취소",
  cancelled: "아무것도 삭제하지 않았어요.",
  expired: "확인 시간이 지나서 아무것도 삭제하지 않았어요. `/settings erase` 명령어를 다시 실행하세요.",
  working: "삭제하는 중…",
  done: "저장되어 있던 이 서버의 데이터를 모두 삭제했어요.",
  unfinished:
    "삭제를 마치지 못해 데이터가 일부 남아 있을 수 있어요. `/settings erase` 명령어를 다시 실행하고, 문제가 계속되면 봇 운영자에게 알려 주세요.",
  left: {
    heading: "다음 항목은 Discord가 허용하지 않아 정리하지 못했어요. 직접 정리해 주세요:",
    liveRole: (role) => `방송 중 역할 ${role}`,
    event: "예정된 이벤트",
    card: (channel) => `${channel}의 카드`,
    pin: (channel) => `${channel}의 고정된 메시지`,
    name: (channel) => `${channel}의 방송 중 이름`,
    board: (channel) => `${channel}의 현황판`,
  },
};
