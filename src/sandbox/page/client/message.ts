import { box, button, element, link, picture } from "./dom.js";
import { drawSelect, interact, selection } from "./forms.js";
import type { ButtonView, EmbedView, MessageView, SelectView } from "./protocol.js";
import { formatTime, richText } from "./rich-text.js";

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

function drawHeader({ author, fromBot, at, edited }: MessageView): HTMLElement {
  const badge = fromBot && element("span", { className: "badge" }, "APP");
  const time = element("span", { className: "sent" }, formatTime(at, "t"), edited && " (edited)");
  return element("header", {}, element("span", { className: "bold" }, author), badge, time);
}

function drawEmbed(embed: EmbedView): HTMLElement {
  const { author, title, description, fields, timestamp } = embed;
  const footer = [embed.footer, timestamp && formatTime(timestamp, "f")].filter(Boolean).join(" • ");
  const drawnFields = fields.map(({ name, value, inline }) =>
    box(inline ? "field inline" : "field", box("bold", ...richText(name)), box("", ...richText(value))),
  );
  const text = box(
    "embed-text",
    author && box("embed-author", picture(author.icon, "icon"), link(author.href, author.name)),
    title.length > 0 && box("embed-title", link(embed.href, ...richText(title))),
    description.length > 0 && box("", ...richText(description)),
    fields.length > 0 && box("fields", ...drawnFields),
  );
  const node = box(
    embed.image ? "embed with-image" : "embed",
    box("embed-top", text, picture(embed.thumbnail, "thumbnail")),
    picture(embed.image, "image"),
    footer && box("embed-footer", picture(embed.footerIcon, "icon"), footer),
  );
  node.style.borderLeftColor = embed.color ?? "";
  return node;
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
