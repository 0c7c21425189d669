import { box, button, element, link, picture } from "../../../message-view/client/dom.js";
import { drawEmbed } from "../../../message-view/client/embed.js";
import { formatTime, richText } from "../../../message-view/client/rich-text.js";
import { drawSelect, interact, selection } from "./forms.js";
import type { ButtonView, MessageView, SelectView } from "./protocol.js";

interface Place {
  channel: string;
  message: string;
}

export function drawMessage(message: MessageView, channel: string, commands: string[]): HTMLElement {
  const place = { channel, message: message.id };
  const node = element(
    "article",
    { className: "message" },
    message.cause && box("cause", message.cause),
    picture(message.avatar, "avatar"),
    box(
      "body",
      drawHeader(message),
      message.loading && box("thinking", `${message.author} is thinking…`),
      box("content", ...richText(message.content)),
      ...message.files.map(({ name, href }) => box("file", link(href, name))),
      ...message.embeds.map(drawEmbed),
      ...message.rows.map((row) => box("row", ...row.map((control) => drawControl(control, place)))),
      message.ephemeral && box("subtext", "Only you can see this"),
    ),
    !message.fromBot &&
      box(
        "apps",
        ...commands.map((command) =>
          button(command, "chip", () => interact({ type: "menu", ...place, command })),
        ),
      ),
  );
  node.classList.toggle("ephemeral", message.ephemeral);
  node.classList.toggle("mentions-you", message.mentionsYou);
  return node;
}

function drawHeader({ author, fromBot, at, edited, pinned }: MessageView): HTMLElement {
  const badge = fromBot && element("span", { className: "badge" }, "APP");
  const time = element(
    "span",
    { className: "sent" },
    formatTime(at, "t"),
    edited && " (edited)",
    pinned && " · 📌 Pinned",
  );
  return element("header", {}, element("span", { className: "bold" }, author), badge, time);
}

function drawControl(control: ButtonView | SelectView, place: Place): HTMLElement {
  const use = (values: string[]): unknown =>
    interact({ type: "click", ...place, control: control.id ?? "", values });
  if (control.kind === "select") {
    const select = drawSelect(control);
    select.onchange = () => use(selection(select));
    return select;
  }
  const className = `button ${control.style}`;
  if (control.href) return Object.assign(link(control.href, control.label), { className });
  return Object.assign(
    button(control.label, className, () => use([])),
    { disabled: control.disabled },
  );
}
