import type { VNode } from "preact";
import type { Watch } from "../../../http/api/contract/types.js";
import { formatChannel, formatDay } from "../../format.js";
import { Portrait } from "../../parts/pictures.js";
import { PlatformLabel, StateLabel } from "../../parts/watch-labels.js";
import { useServer } from "../../state/server.js";
import { texts } from "../../texts/index.js";
import type { Column, View } from "./view.js";

const PAGE_SIZE = 50;
const COLUMNS: Column[] = ["name", "platform", "channel", "state", "added"];

interface Props {
  /** All that match, on every page. */
  watches: Watch[];
  view: View;
  onView(view: View): void;
  selected: ReadonlySet<string>;
  onSelect(watches: Watch[], isSelected: boolean): void;
}

export function WatchTable({ watches, view, onView, selected, onSelect }: Props): VNode {
  const lastPage = Math.ceil(watches.length / PAGE_SIZE) - 1;
  const page = Math.min(view.page, lastPage);
  const first = page * PAGE_SIZE;
  const shown = watches.slice(first, first + PAGE_SIZE);
  const count = watches.filter(({ id }) => selected.has(id)).length;
  const heading = (column: Column): VNode => {
    const isSorted = view.sortBy === column;
    const order = view.descending ? "descending" : "ascending";
    return (
      <th key={column} class={`column-${column}`} aria-sort={isSorted ? order : undefined}>
        <button
          type="button"
          class="sort"
          onClick={() =>
            onView({ ...view, sortBy: column, descending: isSorted && !view.descending, page: 0 })
          }
        >
          {texts.watches.columns[column]}
        </button>
      </th>
    );
  };
  return (
    <>
      <table aria-label={texts.tabs.watches}>
        <thead>
          <tr>
            <th class="column-tick">
              <input
                type="checkbox"
                aria-label={texts.watches.selectAll(watches.length)}
                checked={count === watches.length}
                indeterminate={count > 0 && count < watches.length}
                onChange={(event) => onSelect(watches, event.currentTarget.checked)}
              />
            </th>
            {COLUMNS.map(heading)}
          </tr>
        </thead>
        <tbody>
          {shown.map((watch) => (
            <Row key={watch.id} watch={watch} isSelected={selected.has(watch.id)} onSelect={onSelect} />
          ))}
        </tbody>
      </table>
      {lastPage > 0 && (
        <div class="pager line">
          <span class="grow muted">
            {texts.watches.range(first + 1, first + shown.length, watches.length)}
          </span>
          <button type="button" disabled={page === 0} onClick={() => onView({ ...view, page: page - 1 })}>
            {texts.watches.previous}
          </button>
          <button
            type="button"
            disabled={page === lastPage}
            onClick={() => onView({ ...view, page: page + 1 })}
          >
            {texts.watches.next}
          </button>
        </div>
      )}
    </>
  );
}

function Row({
  watch,
  isSelected,
  onSelect,
}: { watch: Watch; isSelected: boolean } & Pick<Props, "onSelect">): VNode {
  const { href } = useServer();
  const [problem] = watch.problems;
  const note = problem ?? noteOn(watch);
  return (
    <tr class={isSelected ? "selected" : undefined}>
      <td class="column-tick">
        <input
          type="checkbox"
          aria-label={texts.watches.select(watch.name)}
          checked={isSelected}
          onChange={(event) => onSelect([watch], event.currentTarget.checked)}
        />
      </td>
      <td>
        <div class="line">
          <Portrait name={watch.name} src={watch.avatarUrl} />
          <div class="grow">
            <a class="name clip" href={href("watches", watch.id)}>
              {watch.name}
            </a>
            <p class="small muted clip on-phone">
              <PlatformLabel name={watch.platform} /> · {formatChannel(watch.channelName)}
            </p>
            {note && (
              <p class={`small clip ${problem ? "caution" : "muted"}`} title={note}>
                {note}
              </p>
            )}
          </div>
        </div>
      </td>
      <td class="column-platform">
        <PlatformLabel name={watch.platform} />
      </td>
      <td class="column-channel">
        <span class="clip">{formatChannel(watch.channelName)}</span>
      </td>
      <td>
        <StateLabel state={watch.state} />
      </td>
      <td class="column-added muted">{formatDay(watch.addedAt)}</td>
    </tr>
  );
}

function noteOn({ collection, stream }: Watch): string | undefined {
  if (!collection) return stream?.title;
  return collection.kind === "team"
    ? texts.watches.team(collection.memberCount ?? 0)
    : texts.watches.category;
}
