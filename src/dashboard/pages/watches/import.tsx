import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { ImportReport, ImportRequest } from "../../../http/api/contract/types.js";
import { ask } from "../../api.js";
import { base64Of } from "../../files.js";
import { formatChannel } from "../../format.js";
import { Field, Form, Submit } from "../../parts/form.js";
import { ChannelSelect, type Choice, Select } from "../../parts/inputs.js";
import { Dialog, useFirst } from "../../parts/layout.js";
import { useAction, useLoad } from "../../state/requests.js";
import { likelyChannel, useServer } from "../../state/server.js";
import { texts } from "../../texts/index.js";

type Encoding = NonNullable<ImportRequest["encoding"]>;

const ENCODINGS: Encoding[] = [
  "big5",
  "euc-jp",
  "euc-kr",
  "gb18030",
  "iso-8859-2",
  "koi8-r",
  "macintosh",
  "shift_jis",
  "windows-1250",
  "windows-1251",
  "windows-1252",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "windows-1257",
  "windows-1258",
  "windows-874",
];
const LINES_SHOWN = 20;

/** Takes a file that is dropped anywhere on the page, and says whether one is being dragged over it. */
export function useFileDrop(onFile: (file?: File) => void): boolean {
  const [isDragging, setIsDragging] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setIsDragging(event.type === "dragover");
      if (event.type === "drop") onFile(event.dataTransfer.files[0]);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return isDragging;
}

/** Shows what a file would change, and then changes it. */
export function ImportDialog({ file, onClose }: { file: File; onClose(): void }): VNode {
  const open = useServer();
  const action = useAction();
  const [channel, setChannel] = useState(likelyChannel(open));
  const [encoding, setEncoding] = useState<Encoding>();
  const [outcome, setOutcome] = useState<ImportReport>();
  const run = async (isDry: boolean): Promise<ImportReport> => {
    const request: ImportRequest = { file: await base64Of(file), channel, encoding, "dry-run": isDry };
    return ask("POST", `${open.path}/import`, request);
  };
  const key = `${channel} ${encoding}`;
  const dryRun = useLoad(key, async () => ({ key, report: await run(true) }));
  const plan = !dryRun.failure && dryRun.data?.key === key ? dryRun.data.report : undefined;

  async function submit(): Promise<void> {
    const report = await run(false);
    await Promise.all([open.reloadWatches(), open.reloadChoices()]);
    if (report.failures.length > 0) return setOutcome(report);
    open.notify({ text: texts.import.done(report.added, report.updated) });
    onClose();
  }

  if (outcome) {
    return (
      <Dialog title={texts.import.title} hint={file.name} onClose={onClose}>
        <Report report={outcome} summary={texts.import.done(outcome.added, outcome.updated)} />
      </Dialog>
    );
  }
  const canImport = plan && (plan.added + plan.updated > 0 || plan.restored);
  const retry = dryRun.failure && (
    <button type="button" onClick={dryRun.reload}>
      {texts.common.retry}
    </button>
  );
  return (
    <Dialog title={texts.import.title} hint={file.name} onClose={onClose}>
      <Form
        action={action}
        early={dryRun.failure}
        onSubmit={submit}
        buttons={canImport ? <Submit action={action} label={texts.import.confirm} /> : retry}
      >
        <div class="pair">
          <Field name="channel" label={texts.import.channel}>
            {(wiring) => <ChannelSelect {...wiring} value={channel} onChange={setChannel} />}
          </Field>
          <Field name="encoding" label={texts.import.encoding}>
            {(wiring) => (
              <Select
                {...wiring}
                value={encoding ?? ""}
                choices={[["", texts.import.detect], ...ENCODINGS.map((name): Choice => [name, name])]}
                onChange={(value) => setEncoding((value || undefined) as Encoding | undefined)}
              />
            )}
          </Field>
        </div>
        {plan && <Report report={plan} summary={texts.import.would(plan.added, plan.updated)} />}
        {!plan && !dryRun.failure && (
          <p class="muted" role="status">
            {texts.import.checking}
          </p>
        )}
      </Form>
    </Dialog>
  );
}

function Report({ report, summary }: { report: ImportReport; summary: string }): VNode {
  const { failures, notes, restored } = report;
  const changes = report.rows.flatMap(({ outcome, name, channelName, fields }) =>
    outcome === "unchanged"
      ? []
      : [texts.import.outcomes[outcome], name, formatChannel(channelName), fields.join(", ")]
          .filter(Boolean)
          .join(" · "),
  );
  const [lines, more] = useFirst([...failures, ...notes, ...changes], LINES_SHOWN);
  return (
    <>
      <p class="note" role="status">
        {[
          summary,
          restored && texts.import.hasSettings,
          failures.length > 0 && texts.import.refused(failures.length),
        ]
          .filter(Boolean)
          .join(" ")}
      </p>
      {lines.length > 0 && (
        <ul class="rows small">
          {lines.map((line, index) => (
            <li key={line} class={index < failures.length ? "error" : undefined}>
              {line}
            </li>
          ))}
        </ul>
      )}
      {more}
    </>
  );
}
