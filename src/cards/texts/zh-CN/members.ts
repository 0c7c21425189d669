import type { Texts } from "../index.js";

export const members: Texts["members"] = {};
