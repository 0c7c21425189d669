import type { Texts } from "../texts.js";

export const notices: Texts["notices"] = {
  switched: (name, category) => `${name} 已将分类改为 ${category}。`,
  retitled: (name) => `${name} 更改了标题。`,
  clipped: (name) => `${name} 有新的剪辑。`,
  newCategory: "分类变更",
  newTitle: "标题变更",
};
