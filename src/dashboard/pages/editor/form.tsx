import type { VNode } from "preact";
import type { Preview, PreviewRequest, WatchChanges, WatchDetail } from "../../../http/api/contract/types.js";
import { ask } from "../../api.js";
import { appliesIn, kindsIn, type Situation } from "../../options/applies.js";
import { type OptionEdits, toRequest } from "../../options/edits.js";
import { OptionFields } from "../../options/fields.js";
import { Field, Form } from "../../parts/form.js";
import { ChannelSelect, Switch, TextInput } from "../../parts/inputs.js";
import { Panel } from "../../parts/layout.js";
import { SaveButtons } from "../../parts/save-buttons.js";
import { useDraft } from "../../state/drafts.js";
import { useAction, useLoad } from "../../state/requests.js";
import { useServer } from "../../state/server.js";
import { texts } from "../../texts/index.js";
import { TagField } from "../watches/tag-field.js";
import { CardPreview } from "./preview.js";

const PREVIEW_DELAY_MS = 150;

/** Only what was touched, so that it can be laid over a newer copy of the watch. */
interface Draft extends Pick<WatchChanges, "channel" | "tag" | "group" | "member" | "paused"> {
  edits: OptionEdits;
}

interface Props {
  saved: Partial<WatchDetail> & Pick<WatchDetail, "channel" | "options">;
  /** Tells the preview which watch this is. */
  subject: PreviewRequest;
  saveLabel: string;
  onSave(changes: WatchChanges): Promise<void>;
  onStale?(): Promise<void>;
}

export function WatchForm({ saved, subject, saveLabel, onSave, onStale }: Props): VNode {
  const open = useServer();
  const { path, options } = open;
  const action = useAction();
  const [draft, setDraft] = useDraft<Draft>(`${path}/watch/${subject.watch ?? subject.url}`, { edits: {} });
  const { edits, ...placement } = draft;
  const { values, reset } = toRequest(edits, options);
  const changes: WatchChanges = { ...placement, ...values, reset };
  const request = { ...subject, ...changes };
  const preview = useLoad(
    JSON.stringify([request, saved.version]),
    () => ask<Preview>("POST", `${path}/preview`, request),
    { delayMs: PREVIEW_DELAY_MS },
  );
  const shown = { ...saved, ...placement };
  const situation: Situation = {
    subject: saved.collection?.kind ?? preview.data?.subject ?? "streamer",
    platform: saved.platform ?? preview.data?.platform,
    channel: shown.channel,
  };
  // One that is set stays in view where it does nothing, or it could not be reset.
  const infos = options.filter(
    (info) => info.name in saved.options || info.name in edits || appliesIn(situation, info, open),
  );
  const set = (change: Partial<Draft>): void => setDraft({ ...draft, ...change });
  const isChanged = Object.keys({ ...edits, ...placement }).length > 0;
  return (
    <div class="editor">
      <Form
        action={action}
        early={preview.failure?.problem?.field ? preview.failure : undefined}
        onSubmit={() => onSave(changes).then(() => setDraft())}
        onStale={onStale}
        class="stack with-save-bar"
        buttons={
          <SaveButtons action={action} label={saveLabel} isChanged={isChanged} onDiscard={() => setDraft()} />
        }
      >
        <Panel title={texts.editor.announcement}>
          <OptionFields
            infos={infos}
            own={saved.options}
            fallback="default"
            kinds={kindsIn(situation, open)}
            edits={edits}
            onChange={(edits) => set({ edits })}
          />
        </Panel>
        <Panel title={texts.editor.place}>
          <Field name="channel" label={texts.editor.channel}>
            {(wiring) => (
              <ChannelSelect
                {...wiring}
                value={shown.channel}
                onChange={(channel) => set({ channel, tag: null })}
              />
            )}
          </Field>
          <TagField channel={shown.channel} value={shown.tag} onChange={(tag) => set({ tag })} />
          {situation.subject === "streamer" && (
            <>
              <Field name="group" label={texts.editor.group} hint={texts.editor.groupHint}>
                {(wiring) => (
                  <TextInput
                    {...wiring}
                    value={shown.group ?? ""}
                    onChange={(group) => set({ group: group || null })}
                  />
                )}
              </Field>
              <Field
                name="member"
                label={texts.editor.member}
                hint={texts.editor.memberHint}
                malformed={texts.editor.notAnId}
              >
                {(wiring) => (
                  <TextInput
                    {...wiring}
                    value={shown.member ?? ""}
                    onChange={(member) => set({ member: member.trim() || null })}
                  />
                )}
              </Field>
            </>
          )}
          {saved.id && (
            <Field name="paused" label={texts.states.paused} hint={texts.editor.pausedHint} isSwitch>
              {(wiring) => (
                <Switch {...wiring} value={shown.paused ?? false} onChange={(paused) => set({ paused })} />
              )}
            </Field>
          )}
        </Panel>
        {saved.status && saved.status.length > 0 && (
          <Panel title={texts.editor.status}>
            <ul class="rows">
              {saved.status.map((line) => (
                <li key={line}>{line}</li>
              ))}
            </ul>
          </Panel>
        )}
      </Form>
      <CardPreview preview={preview} />
    </div>
  );
}
