import { rules } from "./admin/rules.js";

export const admin = { rules };
