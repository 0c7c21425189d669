import type { Texts } from "../../texts.js";

export const roles: Texts["admin"]["roles"] = {
  note: (role, channels) =>
    `${role} 역할로 ${channels} 채널에 접근할 수 있는지 알 수 없어서 지금은 부여하지 않아요. \`/settings roles\` 명령어로 해결하세요.`,
  check: "역할 확인",
  question: (role, channels) =>
    `${role} 역할로 ${channels} 채널에 접근할 수 있는지 알 수 없어서 지금은 부여하지 않아요. 하나를 선택하세요:\n- 대신 쓸 새 역할을 제가 만들어 드릴 수 있어요. 새 역할은 멤버 없이 시작해요.\n- 각 채널의 권한을 살펴보고, 그 역할에 허용된 권한이 없음을 확인해 주세요.\n- 그 채널에서 제게 **채널 보기** 권한을 주시면 직접 확인할게요.`,
  make: "새 역할 만들기",
  confirm: "어느 채널에도 접근할 수 없어요",
  made: (role, old) =>
    `이제 ${old} 대신 ${role} 역할을 부여해요. 멘션을 받으려면 멤버가 **알림 받기**를 다시 눌러야 해요.`,
  confirmed: (role) =>
    `이제 ${role} 역할을 부여해요. 제가 알아챌 수 없으니 나중에도 그 채널에서 이 역할에 권한을 허용하지 마세요.`,
  changed: "질문한 뒤에 채널이나 설정이 바뀌어서 아무것도 저장하지 않았어요.",
  cannotMake: "제게 **역할 관리하기** 권한을 준 뒤 다시 시도하세요.",
  tooMany: "이 서버의 역할 수가 Discord 한도에 도달했어요. 하나를 삭제한 뒤 다시 시도하세요.",
  onlyInDiscord: "역할은 Discord에서만 확인할 수 있어요. Discord에서 `/settings roles` 명령어를 실행하세요.",
  noneWaiting: "확인을 기다리는 역할이 없어요.",
};
