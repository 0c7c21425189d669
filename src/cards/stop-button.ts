import { ButtonStyle, ComponentType } from "discord-api-types/v10";
import { catalogues } from "../i18n/index.js";
import type { Locale } from "../store/records/guild.js";
import type { MessagePayload } from "./inputs.js";

/** The "Stop following" button's custom id is this and the follow's id. */
export const UNFOLLOW_PREFIX = "unfollow:";

export function stopButtonRow(followId: string, locale: Locale): MessagePayload["components"][number] {
  const label = catalogues[locale].follow.stop;
  const custom_id = `${UNFOLLOW_PREFIX}${followId}`;
  return {
    type: ComponentType.ActionRow,
    components: [{ type: ComponentType.Button, style: ButtonStyle.Secondary, label, custom_id }],
  };
}
