import type { Texts } from "../texts.js";
import { collections } from "./admin/collections.js";
import { commands } from "./admin/commands.js";
import { design } from "./admin/design.js";
import { extras } from "./admin/extras.js";
import { replies } from "./admin/replies.js";
import { roles } from "./admin/roles.js";
import { rules } from "./admin/rules.js";
import { settings } from "./admin/settings.js";
import { status } from "./admin/status.js";
import { watches } from "./admin/watches.js";

export const admin: Texts["admin"] = {
  collections,
  commands,
  extras,
  design,
  replies,
  roles,
  rules,
  settings,
  status,
  watches,
};
