import { type APIButtonComponent, ButtonStyle, ComponentType } from "discord-api-types/v10";
import { chunk } from "../sdk/concurrency.js";
import type { MessagePayload } from "./inputs.js";
import { plain } from "./text.js";
import { safeUrl } from "./urls.js";

/** The "Notify me" button's custom id is this and the role's id. */
export const NOTIFY_PREFIX = "notify:";

export const MAX_BUTTON_LABEL_LENGTH = 80;
export const MAX_BUTTON_URL_LENGTH = 512;
const ROW_SIZE = 5;
const MAX_BUTTONS = 25;

export interface Link {
  label: string;
  url: string;
}

/** A link that Discord would refuse gets no button. */
export function buttonRows(
  links: readonly Link[],
  notify?: { label: string; roleId: string },
): MessagePayload["components"] {
  const buttons = links.flatMap(linkButton).slice(0, notify ? MAX_BUTTONS - 1 : MAX_BUTTONS);
  if (notify) {
    buttons.push({
      type: ComponentType.Button,
      style: ButtonStyle.Secondary,
      label: notify.label,
      custom_id: `${NOTIFY_PREFIX}${notify.roleId}`,
    });
  }
  return chunk(buttons, ROW_SIZE).map((components) => ({ type: ComponentType.ActionRow, components }));
}

function linkButton(link: Link): APIButtonComponent[] {
  const url = safeUrl(link.url, MAX_BUTTON_URL_LENGTH);
  if (!url) return [];
  return [
    {
      type: ComponentType.Button,
      style: ButtonStyle.Link,
      label: plain(link.label, MAX_BUTTON_LABEL_LENGTH),
      url,
    },
  ];
}
