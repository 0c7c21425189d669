import type { Texts } from "../index.js";

export const transfer: Texts["transfer"] = {};
