import type { Texts } from "../texts.js";

export const dashboard: Texts["dashboard"] = {
  command: "대시보드 로그인 링크를 받아요",
  link: (minutes) =>
    `대시보드에 로그인하는 링크예요. ${minutes}분 안에 한 번만 쓸 수 있어요. 아무에게도 알려 주지 마세요.`,
  off: "대시보드가 꺼져 있어요. 봇 운영자에게 `DASHBOARD_PORT`와 `DASHBOARD_URL` 설정을 요청하세요.",

  signedOut:
    "로그인되어 있지 않아요. Discord에서 `/dashboard` 명령어로 링크를 받거나 유효한 API 키를 보내세요.",
  linkSpent: "이미 사용했거나 만료된 링크예요. Discord에서 `/dashboard` 명령어로 새 링크를 받으세요.",
  otherServer: "그 서버에는 로그인되어 있지 않아요. 그 서버에서 `/dashboard` 명령어로 링크를 받으세요.",
  readOnly: "읽기 전용 API 키예요.",
  needSession: "API 키로는 할 수 없는 작업이에요. 대시보드에 로그인하세요.",
  foreignOrigin: (origin) => `이 요청은 대시보드(${origin})에서 보내야 해요.`,
  tooManyKeys: (max) => `API 키는 서버당 ${max}개까지 만들 수 있어요. 먼저 하나를 폐기하세요.`,
  noSuchKey: "그런 API 키가 없어요. 이미 폐기됐을 수 있어요.",

  tooFrequent: (seconds) => `요청이 너무 많아요. ${seconds}초 후에 다시 시도하세요.`,
  tooBig: (megabytes) => `요청이 ${megabytes}MB 제한을 넘었어요.`,
  notJson: "본문은 JSON이어야 하고, `application/json` 형식으로 보내야 해요.",
  noSuchRoute: "그런 경로가 없어요. 전체 목록은 `/api/v1/openapi.json`에 있어요.",
  missing: (field) => `\`${field}\` 값이 없어요.`,
  stale: "불러온 뒤에 다른 사람이 변경해서 아무것도 저장하지 않았어요. 다시 불러오세요.",
  wrongName: "이 서버의 이름과 달라서 아무것도 삭제하지 않았어요.",
  unseenChannel: "알-수-없는-채널",

  changes: {
    added: (watches) => `${watches} 추가`,
    changed: (watches, fields) => `${watches}의 ${fields} 변경`,
    removed: (watches) => `${watches} 삭제`,
    settings: (_watches, fields) => `설정 변경: ${fields}`,
  },
};
