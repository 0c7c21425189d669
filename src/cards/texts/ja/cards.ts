import type { Texts } from "../index.js";

export const cards: Texts["cards"] = {};
