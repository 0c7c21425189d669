import type { VNode } from "preact";
import type { Watch } from "../../http/api/contract/types.js";
import { formatChannel, formatCount, formatSeconds } from "../format.js";
import { PageHeading, Panel, useFirst, Warnings } from "../parts/layout.js";
import { Portrait, Snapshot } from "../parts/pictures.js";
import { PlatformLabel, StateLabel } from "../parts/watch-labels.js";
import { useServer } from "../state/server.js";
import { texts } from "../texts/index.js";
import { AddWatch } from "./watches/add.js";

const LIVE_SHOWN = 12;
const PROBLEMS_SHOWN = 4;
const NAMES_SHOWN = 5;

export function OverviewPage(): VNode {
  const { watches, problems } = useServer();
  if (watches.length === 0) {
    return (
      <div class="welcome stack">
        <PageHeading title={texts.overview.welcome} hint={texts.overview.welcomeHint} />
        <Warnings lines={problems} />
        <div class="panel">
          <AddWatch />
        </div>
      </div>
    );
  }
  const streamers = watches.flatMap(
    (watch): Watch | Watch[] => watch.collection?.live.map((member) => ({ ...watch, ...member })) ?? watch,
  );
  // A streamer who is watched in several channels is shown once.
  const byStream = new Map(streamers.filter(({ stream }) => stream).map((watch) => [watch.url, watch]));
  const live = [...byStream.values()].sort(
    (one, other) => (other.stream?.viewers ?? 0) - (one.stream?.viewers ?? 0),
  );
  const troubled = watches.filter((watch) => watch.problems.length > 0);
  const isWell = troubled.length + problems.length === 0;
  return (
    <>
      <PageHeading title={texts.tabs.overview} hint={texts.overview.summary(watches.length, live.length)}>
        {isWell && <span class="state well">{texts.overview.allWell}</span>}
      </PageHeading>
      {!isWell && <Problems troubled={troubled} />}
      <LiveNow live={live} />
      <Panel title={texts.add.title}>
        <AddWatch />
      </Panel>
    </>
  );
}

/** A channel's watches that share a problem share its line, since one fix mends them all. */
function Problems({ troubled }: { troubled: Watch[] }): VNode {
  const { problems, href } = useServer();
  const byProblem = new Map<string, Watch[]>(problems.map((problem) => [problem, []]));
  for (const watch of troubled) {
    for (const problem of watch.problems) {
      const line = `${formatChannel(watch.channelName)} · ${problem}`;
      byProblem.set(line, [...(byProblem.get(line) ?? []), watch]);
    }
  }
  const [shown, more] = useFirst([...byProblem], PROBLEMS_SHOWN);
  return (
    <Panel title={texts.overview.problems}>
      {shown.map(([problem, watches]) => (
        <div key={problem} class="note warning">
          <span>{problem}</span>
          <div class="line wrap">
            {watches.slice(0, NAMES_SHOWN).map(({ id, name }) => (
              <a key={id} href={href("watches", id)}>
                {name}
              </a>
            ))}
            {watches.length > NAMES_SHOWN && texts.overview.andMore(watches.length - NAMES_SHOWN)}
          </div>
        </div>
      ))}
      {more}
    </Panel>
  );
}

function LiveNow({ live }: { live: Watch[] }): VNode {
  const [shown, more] = useFirst(live, LIVE_SHOWN);
  return (
    <section class="stack" aria-labelledby="live-now">
      <h2 id="live-now">{texts.overview.liveNow}</h2>
      {live.length === 0 && <p class="panel empty">{texts.overview.nobodyLive}</p>}
      {live.length > 0 && (
        <ul class="tiles">
          {shown.map((watch) => (
            <LiveTile key={watch.url} watch={watch} />
          ))}
        </ul>
      )}
      {more}
    </section>
  );
}

function LiveTile({ watch }: { watch: Watch }): VNode | null {
  const { href } = useServer();
  const { stream, name } = watch;
  if (!stream) return null;
  const length = formatSeconds(Math.floor((Date.now() - Date.parse(stream.startedAt)) / 1000));
  const facts = [stream.viewers !== undefined && texts.overview.viewers(formatCount(stream.viewers)), length];
  return (
    <li class="tile">
      <a class="tile-picture" href={stream.url} target="_blank" rel="noreferrer">
        <Snapshot name={name} src={stream.thumbnailUrl} />
        <span class="unseen">{texts.overview.openStream(name)}</span>
        <StateLabel state="live" />
        <span class="tile-facts">{facts.filter(Boolean).join(" · ")}</span>
      </a>
      <div class="tile-text">
        <Portrait name={name} src={watch.avatarUrl} />
        <div class="grow">
          <a class="name clip" href={href("watches", watch.id)}>
            {name}
          </a>
          <p class="clip" title={stream.title}>
            {stream.title}
          </p>
          <p class="clip muted small">
            <PlatformLabel name={watch.platform} /> ·{" "}
            {[stream.category, formatChannel(watch.channelName)].filter(Boolean).join(" · ")}
          </p>
        </div>
      </div>
    </li>
  );
}
