import { box, button, element } from "../../../message-view/client/dom.js";
import type { Composer } from "./composer.js";
import type { StreamerView } from "./protocol.js";
import { act } from "./server.js";

/** The controls of one streamer. */
export function drawStreamer(
  { name, links, show, isUntitled = false, live, hasClips, index }: StreamerView & { index: number },
  composer: Composer,
): HTMLElement {
  const title = element("input", {
    value: show.title,
    hidden: isUntitled,
    ariaLabel: "Title",
    placeholder: "Title",
  });
  const category = element("input", {
    value: show.category,
    hidden: isUntitled,
    ariaLabel: "Category",
    placeholder: "Category",
  });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    void act({ type: "stream", streamer: index, show: { title: title.value, category: category.value } });
  };
  const platforms = links.map(({ platform, url }) =>
    Object.assign(
      button(platform, "chip", () => composer.paste(url)),
      { title: `Paste ${url}` },
    ),
  );
  return element(
    "form",
    { className: live ? "streamer on-air" : "streamer", ariaLabel: name, onsubmit },
    box(
      "row",
      box("bold", name),
      live && element("span", { className: "badge live" }, "LIVE"),
      box("links", ...platforms),
    ),
    title,
    box(
      "row",
      category,
      !(isUntitled && live) &&
        element("button", { className: live ? "button" : "button primary" }, live ? "Update" : "Go live"),
      live && hasClips && button("Clip", "button", () => act({ type: "clip", streamer: index })),
      live && button("End", "button danger", () => act({ type: "end", streamer: index })),
    ),
  );
}
