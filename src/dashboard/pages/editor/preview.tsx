import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Preview } from "../../../http/api/contract/types.js";
import { box, element } from "../../../message-view/client/dom.js";
import { drawEmbed } from "../../../message-view/client/embed.js";
import { richText } from "../../../message-view/client/rich-text.js";
import { embedView } from "../../../message-view/embed-view.js";
import { type MentionNamer, parseBody } from "../../../message-view/markdown.js";
import { formatChannel, formatRole } from "../../format.js";
import { Icon } from "../../parts/icons.js";
import { Waiting, Warnings } from "../../parts/layout.js";
import type { Loaded } from "../../state/requests.js";
import { useServer } from "../../state/server.js";
import { texts } from "../../texts/index.js";

type Payload = Preview["live"];

const PHASES = ["live", "ended", "reminder", "upload"] as const;

/** The card as Discord would show it. The last good one stays while the input is refused. */
export function CardPreview({ preview }: { preview: Loaded<Preview> }): VNode {
  const [chosen, setPhase] = useState<(typeof PHASES)[number]>("live");
  const { data, failure } = preview;
  const phases = PHASES.filter((name) => name === "live" || name === "ended" || data?.[name]);
  const phase = phases.includes(chosen) ? chosen : "live";
  const card = data?.[phase];
  return (
    <section class="preview stack" aria-labelledby="preview">
      <div class="line">
        <h2 id="preview" class="grow">
          {texts.editor.preview}
        </h2>
        <div class="segments">
          {phases.map((name) => (
            <button key={name} type="button" aria-pressed={name === phase} onClick={() => setPhase(name)}>
              {texts.editor.phases[name]}
            </button>
          ))}
        </div>
      </div>
      {data && (
        <div class="discord">
          {card ? <Message payload={card} /> : <p class="empty">{texts.editor.deleted}</p>}
          {phase === "ended" && data.followUp && <Message payload={data.followUp} />}
        </div>
      )}
      {data && failure?.problem?.field ? (
        <p class="muted small">{texts.editor.previewBehind}</p>
      ) : (
        (!data || failure) && <Waiting {...preview} />
      )}
      <Warnings lines={data?.warnings ?? []} />
    </section>
  );
}

function Message({ payload }: { payload: Payload }): VNode {
  const { channels, roles } = useServer();
  const parts = useRef<HTMLDivElement>(null);
  const nameOf: MentionNamer = (sigil, id) => {
    if (sigil === "#") return formatChannel(channels.find((channel) => channel.id === id)?.name);
    return sigil === "@&" ? formatRole(roles.find((role) => role.id === id)?.name) : `@${id}`;
  };
  useLayoutEffect(() => parts.current?.replaceChildren(...drawParts(payload, nameOf)), [payload]);
  return (
    <div class="message">
      <span class="avatar logo-mark">
        <Icon name="overview" />
      </span>
      <div class="body">
        <header>
          <span class="bold">Onair</span>
          <span class="badge">APP</span>
        </header>
        <div class="body" ref={parts} />
      </div>
    </div>
  );
}

function drawParts({ content, embeds, components }: Payload, nameOf: MentionNamer): HTMLElement[] {
  const buttons = (components ?? [])
    .flatMap((row) => row.components)
    .flatMap((control) =>
      "label" in control
        ? element(
            "span",
            { className: "url" in control ? "button link" : "button" },
            [control.emoji?.name, control.label].filter(Boolean).join(" "),
          )
        : [],
    );
  return [
    box("content", ...richText(parseBody(content ?? "", nameOf))),
    ...(embeds ?? []).map((embed) => drawEmbed(embedView(embed, nameOf))),
    box("line wrap", ...buttons),
  ];
}
