import type { Texts } from "../texts.js";

export const notices: Texts["notices"] = {
  switched: (name, category) => `${name} 님이 ${category} 카테고리로 바꿨어요.`,
  retitled: (name) => `${name} 님이 방송 제목을 바꿨어요.`,
  clipped: (name) => `${name} 님의 새 클립이에요.`,
  newCategory: "새 카테고리",
  newTitle: "새 제목",
};
