import type { Texts } from "../texts.js";

export const help: Texts["help"] = {
  description: "봇의 기능을 확인해요",
  intro: "방송 링크를 카드로 보여 주고, 스트리머가 방송을 시작하면 알려 드려요.",
  forMembers: "모든 멤버용",
  memberCommands: {
    "stream resolve": "링크를 카드로 보여 줘요",
    "stream live": "채널이 방송 중인지 알려 줘요",
    "stream search": "방송과 동영상을 찾아요",
    "stream platforms": "지원하는 사이트를 보여 줘요",
    "follow add": "스트리머가 방송을 시작하면 DM을 보내요",
  },
  forAdmins: "관리자용",
  watchCommands: {
    "watch add": "스트리머의 방송을 채널에 알려요",
    "watch list": "방송 알림 목록을 보여 줘요",
    "watch status": "게시되지 않은 이유를 알려 줘요",
    "watch import": "파일에서 여러 스트리머를 추가해요",
    "watches edit": "여러 방송 알림을 한 번에 변경해요",
    dashboard: "봇에 웹 페이지가 있으면 열어요",
  },
  settingsCommands: {
    "settings show": "이 서버의 설정을 보여 줘요",
    "settings erase": "저장된 이 서버의 데이터를 모두 삭제해요",
  },
  policy: "개인정보 처리방침",
  erasure: "저장된 본인의 ID를 삭제하려면 봇 운영자에게 요청하세요.",
  greeting: (add, help) =>
    `안녕하세요! 스트리머가 방송을 시작하면 알려 드려요. 관리자는 ${add} 명령어로 첫 스트리머를 추가할 수 있고, 나머지 기능은 ${help} 명령어로 볼 수 있어요.`,
  linksOnly: "링크 전용: 이 봇에서는 방송 알림을 보낼 수 없어요",
  platformOff: "이 봇에서는 꺼져 있어요",
};
