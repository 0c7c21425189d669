import type { Texts } from "../../texts.js";

export const watches: Texts["admin"]["watches"] = {
  pausedWord: "일시중지",
  byAdmin: "관리자가 이 방송 알림을 일시 중지했어요. `/watch resume` 명령어로 재개할 수 있어요.",
  paused: (name, channel) =>
    `${channel}의 ${name} 방송 알림을 일시 중지했어요. 재개할 때까지 아무것도 게시하지 않아요.`,
  resumed: (name, channel) =>
    `${channel}의 ${name} 방송 알림을 재개했어요. 진행 중인 방송은 멘션 없이 표시하고, 그동안 놓친 것은 게시하지 않아요.`,
  notPaused: (name, channel) => `${channel}의 ${name} 방송 알림은 일시 중지 상태가 아니에요.`,
  noMatch: "조건에 맞는 방송 알림이 없어요. `/watch list`에서 확인하세요.",
  matches: (count, search) => `“${search}”에 해당하는 방송 알림: ${count}개`,
  first: "처음",
  last: "마지막",
  askEdit: (count) => `이 방송 알림 **${count}개**를 변경할까요?`,
  askPause: (count) => `이 방송 알림 **${count}개**를 일시 중지할까요?`,
  askResume: (count) => `이 방송 알림 **${count}개**를 재개할까요?`,
  askRemove: (count) => `이 방송 알림 **${count}개**를 삭제할까요? 되돌릴 수 없어요.`,
  didEdit: (count) => `방송 알림 ${count}개를 변경했어요.`,
  didPause: (count) => `방송 알림 ${count}개를 일시 중지했어요.`,
  didResume: (count) => `방송 알림 ${count}개를 재개했어요.`,
  didRemove: (count) => `방송 알림 ${count}개를 삭제했어요.`,
  more: (count) => `이 외에 ${count}개가 더 있어요. 전체 목록은 파일에 있어요.`,
  confirm: "확인",
  cancel: "취소",
  cancelled: "취소했어요. 아무것도 변경하지 않았어요.",
  questionOver: "이미 답했거나 만료된 질문이에요. 필요하면 명령어를 다시 실행하세요.",
  nothingToChange: "변경할 옵션을 하나 이상 지정하세요.",
  selectionChanged:
    "대상 방송 알림이 앞서 보여 드린 목록과 달라져서 아무것도 변경하지 않았어요. 다시 시도하세요.",
  noneChanged: (name, reason) => `${name} 방송 알림 때문에 아무것도 변경하지 않았어요: ${reason}`,
  whichChannel: (name) => `어느 “${name}” 채널인가요?`,
  giveLink: (name, links) => `원하는 “${name}” 채널의 링크를 입력하세요: ${links}`,
  noSuchName: (name) => `“${name}” 채널을 찾지 못했어요. 링크로 시도해 보세요.`,
  nameNeedsKey: (name, platform) =>
    `“${name}” 채널은 ${platform}에 있지만, 그곳의 방송을 알리려면 이 봇에 키가 필요해요.`,
  unanswered: (platforms) => `${platforms}에서 응답이 없었어요. 그곳에도 같은 이름이 있을 수 있어요.`,
  notLookedUp: (platforms) => `꺼져 있는 플랫폼에서는 찾아보지 않았어요: ${platforms}.`,
  getKey: (platform, url) =>
    `봇 운영자가 <${url}> 페이지에서 ${platform} 키를 발급받아 \`onair setup\` 명령어로 입력하면 돼요.`,
};
