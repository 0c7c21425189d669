import type { Texts } from "../texts.js";

export const streaming: Texts["streaming"] = {
  commands: {
    streaming: "방송 중인 멤버에게 역할을 주거나 카드를 게시해요",
    role: "방송하는 동안 부여할 역할",
    channel: "카드를 게시할 채널",
    gate: "이 역할이 있는 멤버만 대상으로 해요",
    status: "방송 중 상태를 포함해요. 처음에는 켜져 있어요",
    voice: "공개 음성 채널의 Go Live를 포함해요",
    clear: "설정을 해제할 항목",
  },
  sources: { status: "방송 중 상태", voice: "Go Live" },
  off: "방송 중인 멤버에게 역할을 주거나 카드를 게시하지 않아요. 켜려면 `role` 또는 `channel` 옵션을 설정하세요.",
  summary: (settings) => `방송 중인 멤버: ${settings}`,
  now: (count) => `현재 ${count}명`,
  isStreaming: (name) => `${name} 님이 방송 중이에요!`,
  voiceChannel: "음성 채널",
  operatorOff:
    "이 봇은 멤버의 방송을 감지하지 않아요. 봇 운영자에게 `MEMBER_STREAMS=on` 설정과 함께 Discord 개발자 포털에서 **Presence** 인텐트를 켜 달라고 요청하세요.",
  noPresence:
    "이 봇은 방송 중 상태는 감지하지 못하고 Go Live만 감지해요. 봇 운영자에게 Discord 개발자 포털에서 **Presence** 인텐트를 켜고 `MEMBER_STREAMS=on` 설정으로 다시 시작해 달라고 요청하세요.",
  noSource: "`status`, `voice` 옵션이 모두 꺼져 있어서 아무도 방송 중으로 보지 않아요.",
  gateGone:
    "`/settings streaming`의 `gate` 역할이 삭제되어 대상이 되는 멤버가 없어요. 다른 역할을 선택하거나 설정을 해제하세요.",
  channelGone:
    "멤버의 카드를 게시할 채널을 찾을 수 없어요. `/settings streaming` 명령어로 다른 채널을 선택하세요.",
  roleDropped:
    "방송 중인 멤버에게 줄 역할이 삭제됐거나 권한이 생겨서 더 이상 부여하지 않아요. `/settings streaming` 명령어로 다른 역할을 선택하세요.",
  needsRoleOrChannel:
    "`role` 또는 `channel` 옵션도 설정하세요. 그러지 않으면 방송 중인 멤버에게 줄 것이 없어요.",
  gateIsLiveRole: "`gate` 역할이 있는 멤버에게만 `role` 역할을 주기 때문에 두 역할은 서로 달라야 해요.",
  notATextChannel: "멤버의 카드는 포럼이나 스레드에 게시할 수 없어요. 채팅 채널을 선택하세요.",
  setAndCleared: (option) => `\`${option}\` 옵션을 설정하면서 동시에 해제했어요. 둘 중 하나만 지정하세요.`,
};
