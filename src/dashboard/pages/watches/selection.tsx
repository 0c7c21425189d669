import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OptionName, Watch, WatchChanges } from "../../../http/api/contract/types.js";
import { Failure } from "../../api.js";
import { appliesIn, situationOf } from "../../options/applies.js";
import { type OptionEdits, RESET, toRequest } from "../../options/edits.js";
import { labelOf, OptionFields } from "../../options/fields.js";
import { Field, Form, Submit } from "../../parts/form.js";
import { ChannelSelect, Checkboxes, type Choice } from "../../parts/inputs.js";
import { Dialog } from "../../parts/layout.js";
import { useDraft } from "../../state/drafts.js";
import { useAction } from "../../state/requests.js";
import { useServer } from "../../state/server.js";
import { texts } from "../../texts/index.js";
import { editWatches, removeWatches } from "./changes.js";
import { TagField } from "./tag-field.js";

interface Props {
  watches: [Watch, ...Watch[]];
  onDone(): void;
}

/** What can be done to the selected watches. */
export function SelectionBar({ watches, onDone }: Props): VNode {
  const open = useServer();
  const action = useAction();
  const [dialog, setDialog] = useState<"edit" | "move">();
  const count = watches.length;
  const apply = (changes: WatchChanges, text: string): Promise<void> =>
    editWatches(open, watches, changes, text).then(onDone);
  const button = (label: string, onClick: () => unknown): VNode => (
    <button type="button" onClick={onClick}>
      {label}
    </button>
  );
  const dialogProps = { watches, apply, onClose: () => setDialog(undefined) };
  return (
    <>
      <section class="selection line wrap" aria-label={texts.watches.selection} aria-busy={action.busy}>
        <strong class="grow">{texts.watches.selected(count)}</strong>
        {button(texts.watches.edit, () => setDialog("edit"))}
        {button(texts.watches.move, () => setDialog("move"))}
        {watches.some(({ paused }) => !paused) &&
          button(texts.watches.pause, () =>
            action.run(() => apply({ paused: true }, texts.watches.paused(count))),
          )}
        {watches.some(({ paused }) => paused) &&
          button(texts.watches.resume, () =>
            action.run(() => apply({ paused: false }, texts.watches.resumed(count))),
          )}
        {button(texts.watches.remove, () => action.run(() => removeWatches(open, watches).then(onDone)))}
        <button type="button" class="quiet" onClick={onDone}>
          {texts.watches.deselect}
        </button>
        {action.failure && (
          <p class="note danger" role="alert">
            {action.failure.message}
          </p>
        )}
      </section>
      {dialog === "edit" && <EditDialog {...dialogProps} />}
      {dialog === "move" && <MoveDialog {...dialogProps} />}
    </>
  );
}

interface DialogProps extends Pick<Props, "watches"> {
  apply(changes: WatchChanges, text: string): Promise<void>;
  onClose(): void;
}

function EditDialog({ watches, apply, onClose }: DialogProps): VNode {
  const open = useServer();
  const { options, path } = open;
  const action = useAction();
  const [edits, setEdits] = useDraft<OptionEdits>(`${path}/edit-many`, {});
  const picked = options.filter(({ name }) => name in edits);
  const offered = options.filter(
    (info) =>
      info.name in edits ||
      watches.some((watch) => info.name in watch.options || appliesIn(situationOf(watch), info, open)),
  );
  const pick = (names: string[]): void =>
    setEdits(
      Object.fromEntries(names.map((name) => [name, name in edits ? edits[name as OptionName] : RESET])),
    );
  async function submit(): Promise<void> {
    if (picked.length === 0) throw new Failure(texts.watches.pickOne);
    const { values, reset } = toRequest(edits, options);
    await apply({ ...values, reset }, texts.watches.edited(watches.length));
    setEdits();
  }
  return (
    <Dialog title={texts.watches.editTitle(watches.length)} onClose={onClose}>
      <Form
        action={action}
        onSubmit={submit}
        buttons={<Submit action={action} label={texts.watches.apply} />}
      >
        <Field name="options" label={texts.watches.whichOptions} hint={texts.watches.whichOptionsHint}>
          {(wiring) => (
            <Checkboxes
              {...wiring}
              value={Object.keys(edits)}
              onChange={pick}
              choices={offered.map(({ name }): Choice => [name, labelOf(name)])}
            />
          )}
        </Field>
        <OptionFields infos={picked} own={{}} fallback="default" edits={edits} onChange={setEdits} />
      </Form>
    </Dialog>
  );
}

function MoveDialog({ watches, apply, onClose }: DialogProps): VNode {
  const action = useAction();
  const [{ channel, tag }, setPlace] = useState<{ channel: string; tag?: string | null }>({
    channel: watches[0].channel,
  });
  return (
    <Dialog title={texts.watches.moveTitle(watches.length)} onClose={onClose}>
      <Form
        action={action}
        onSubmit={() => apply({ channel, tag }, texts.watches.moved(watches.length))}
        buttons={<Submit action={action} label={texts.watches.move} />}
      >
        <Field name="channel" label={texts.editor.channel}>
          {(wiring) => (
            <ChannelSelect {...wiring} value={channel} onChange={(channel) => setPlace({ channel })} />
          )}
        </Field>
        <TagField channel={channel} value={tag} onChange={(tag) => setPlace({ channel, tag })} />
      </Form>
    </Dialog>
  );
}
