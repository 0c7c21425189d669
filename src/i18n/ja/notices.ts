import type { Texts } from "../texts.js";

export const notices: Texts["notices"] = {
  switched: (name, category) => `${name} がカテゴリを ${category} に変更しました。`,
  retitled: (name) => `${name} がタイトルを変更しました。`,
  clipped: (name) => `${name} の新しいクリップです。`,
  newCategory: "カテゴリ変更",
  newTitle: "タイトル変更",
};
