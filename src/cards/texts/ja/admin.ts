import type { Texts } from "../index.js";
import { rules } from "./admin/rules.js";

export const admin: Texts["admin"] = { rules };
