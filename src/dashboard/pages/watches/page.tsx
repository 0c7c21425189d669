import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Watch } from "../../../http/api/contract/types.js";
import { formatChannel } from "../../format.js";
import { Icon } from "../../parts/icons.js";
import { type Choice, Select } from "../../parts/inputs.js";
import { PageHeading } from "../../parts/layout.js";
import { useDraft } from "../../state/drafts.js";
import { useServer } from "../../state/server.js";
import { texts } from "../../texts/index.js";
import { AddWatch } from "./add.js";
import { ImportDialog, useFileDrop } from "./import.js";
import { SelectionBar } from "./selection.js";
import { WatchTable } from "./table.js";
import { applyView, STATES, type View, WHOLE_LIST } from "./view.js";

export function WatchesPage(): VNode {
  const { watches, maxWatches, path } = useServer();
  const used = watches.reduce((sum, { collection }) => sum + (collection?.memberCount || 1), 0);
  const [view, setView] = useDraft(`${path}/view`, WHOLE_LIST);
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const [file, setFile] = useState<File>();
  const isDragging = useFileDrop(setFile);
  const picker = useRef<HTMLInputElement>(null);
  const matching = applyView(watches, view);
  // Only what the filters show is acted on, so nothing out of sight is changed.
  const [first, ...rest] = matching.filter(({ id }) => selected.has(id));
  const select = (some: Watch[], isSelected: boolean): void => {
    const next = new Set(selected);
    for (const { id } of some) next[isSelected ? "add" : "delete"](id);
    setSelected(next);
  };
  return (
    <>
      <PageHeading title={texts.tabs.watches} hint={texts.watches.count(used, maxWatches)}>
        <button type="button" title={texts.import.orDrop} onClick={() => picker.current?.click()}>
          <Icon name="upload" />
          {texts.import.title}
        </button>
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            setFile(currentTarget.files?.[0]);
            currentTarget.value = "";
          }}
        />
      </PageHeading>
      <div class="panel">
        <AddWatch />
      </div>
      <div class="panel flush">
        {watches.length > 0 && <Filters view={view} onView={setView} />}
        {first && <SelectionBar watches={[first, ...rest]} onDone={() => setSelected(new Set())} />}
        {matching.length > 0 ? (
          <WatchTable watches={matching} view={view} onView={setView} selected={selected} onSelect={select} />
        ) : (
          <div class="empty stack">
            <p>{watches.length > 0 ? texts.watches.noMatch : texts.watches.noneYet}</p>
            {watches.length > 0 && (
              <button type="button" class="more" onClick={() => setView()}>
                {texts.watches.clearFilters}
              </button>
            )}
          </div>
        )}
      </div>
      {isDragging && <div class="drop">{texts.import.drop}</div>}
      {file && (
        <ImportDialog
          key={`${file.name} ${file.lastModified}`}
          file={file}
          onClose={() => setFile(undefined)}
        />
      )}
    </>
  );
}

function Filters({ view, onView }: { view: View; onView(view: View): void }): VNode {
  const { watches, platforms } = useServer();
  const filter = (key: "platform" | "channel" | "state", choices: Choice[]): VNode => (
    <Select
      aria-label={texts.watches.columns[key]}
      value={view[key]}
      choices={[["", texts.watches.all[key]], ...choices]}
      missing="…"
      onChange={(value) => onView({ ...view, [key]: value, page: 0 })}
    />
  );
  const used = platforms.filter(({ name }) => watches.some(({ platform }) => platform === name));
  return (
    <search class="filters">
      <input
        type="search"
        aria-label={texts.watches.search}
        placeholder={texts.watches.search}
        value={view.search}
        onInput={(event) => onView({ ...view, search: event.currentTarget.value, page: 0 })}
      />
      {filter(
        "platform",
        used.map(({ name, label }) => [name, label]),
      )}
      {filter("channel", [
        ...new Map(watches.map((watch) => [watch.channel, formatChannel(watch.channelName)])),
      ])}
      {filter(
        "state",
        STATES.map((state) => [state, texts.states[state]]),
      )}
    </search>
  );
}
