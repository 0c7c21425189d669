import type { VNode } from "preact";
import type { Settings, SettingsChanges } from "../../../http/api/contract/types.js";
import { ask } from "../../api.js";
import { formatChannel } from "../../format.js";
import { type OptionEdits, toRequest } from "../../options/edits.js";
import { OptionFields } from "../../options/fields.js";
import { Field, Form } from "../../parts/form.js";
import { ChannelSelect, RoleSelect, Select, Switch } from "../../parts/inputs.js";
import { Panel, Warnings } from "../../parts/layout.js";
import { SaveButtons } from "../../parts/save-buttons.js";
import { useDraft } from "../../state/drafts.js";
import { useAction } from "../../state/requests.js";
import { useServer } from "../../state/server.js";
import { LANGUAGE_CHOICES, type Language, texts } from "../../texts/index.js";

type UnfurlChanges = NonNullable<SettingsChanges["unfurl"]>;

interface Draft
  extends Pick<SettingsChanges, "language" | "time-zone" | "manager-role" | "board" | "unfurl"> {
  edits: OptionEdits;
}

export function SettingsForm({ saved, reload }: { saved: Settings; reload(): Promise<void> }): VNode {
  const open = useServer();
  const action = useAction();
  const [draft, setDraft] = useDraft<Draft>(`${open.path}/settings`, { edits: {} });
  const { edits, ...changes } = draft;
  const shown = { ...saved, ...changes };
  const set = (change: Partial<Draft>): void => setDraft({ ...draft, ...change });
  const isChanged = Object.keys({ ...edits, ...changes }).length > 0;
  const { canManageServer } = open.server;

  async function save(): Promise<void> {
    const { values, reset } = toRequest(edits, open.options);
    const defaults = canManageServer && { defaults: values, reset };
    const request: SettingsChanges = { ...changes, ...defaults, version: saved.version };
    await ask("PATCH", `${open.path}/settings`, request);
    await Promise.all([reload(), open.reloadChoices(), open.reloadWatches()]);
    setDraft();
    open.notify({ text: texts.common.saved });
  }

  const buttons = (canManageServer || isChanged) && (
    <SaveButtons
      action={action}
      label={texts.common.save}
      isChanged={isChanged}
      onDiscard={() => setDraft()}
    />
  );
  return (
    <Form action={action} onSubmit={save} onStale={reload} class="stack with-save-bar" buttons={buttons}>
      <Warnings lines={saved.problems} />
      <Panel title={texts.settings.general}>
        <fieldset class="stack" disabled={!canManageServer}>
          <Field name="language" label={texts.settings.language}>
            {(wiring) => (
              <Select
                {...wiring}
                value={shown.language}
                choices={LANGUAGE_CHOICES}
                onChange={(language) => set({ language: language as Language })}
              />
            )}
          </Field>
          <Field name="time-zone" label={texts.settings.timeZone} hint={texts.settings.timeZoneHint}>
            {(wiring) => (
              <Select
                {...wiring}
                value={shown["time-zone"] ?? "UTC"}
                missing={shown["time-zone"] ?? ""}
                choices={[...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])].map((zone) => [
                  zone,
                  zone,
                ])}
                onChange={(zone) => set({ "time-zone": zone })}
              />
            )}
          </Field>
          <Field name="manager-role" label={texts.settings.managerRole} hint={texts.settings.managerRoleHint}>
            {(wiring) => (
              <RoleSelect
                {...wiring}
                value={shown["manager-role"]}
                onChange={(id) => set({ "manager-role": id })}
              />
            )}
          </Field>
        </fieldset>
        <Field name="board" label={texts.settings.board} hint={texts.settings.boardHint}>
          {(wiring) => (
            <ChannelSelect
              {...wiring}
              none={texts.common.none}
              value={shown.board ?? ""}
              onChange={(id) => set({ board: id || null })}
            />
          )}
        </Field>
      </Panel>
      <fieldset class="stack" disabled={!canManageServer}>
        <LinkCards
          saved={saved.unfurl}
          changes={changes.unfurl ?? {}}
          onChange={(unfurl) => set({ unfurl })}
        />
        <Panel title={texts.settings.defaults} hint={texts.settings.defaultsHint}>
          <OptionFields
            infos={open.options}
            own={saved.defaults}
            fallback="builtIn"
            edits={edits}
            onChange={(edits) => set({ edits })}
          />
        </Panel>
      </fieldset>
    </Form>
  );
}

interface LinkCardsProps {
  saved: Settings["unfurl"];
  changes: UnfurlChanges;
  onChange(changes: UnfurlChanges): void;
}

function LinkCards({ saved, changes, onChange }: LinkCardsProps): VNode {
  const { channels } = useServer();
  const shown = { ...saved, ...changes };
  const exceptions = { ...saved.channels, ...changes.channels };
  const setChannel = (id: string, isOn: boolean): void =>
    onChange({ ...changes, channels: { ...changes.channels, [id]: isOn } });
  return (
    <Panel title={texts.settings.linkCards}>
      <Field name="enabled" label={texts.settings.unfurl} isSwitch>
        {(wiring) => (
          <Switch
            {...wiring}
            value={shown.enabled}
            onChange={(enabled) => onChange({ ...changes, enabled })}
          />
        )}
      </Field>
      <Field name="hide-preview" label={texts.settings.hidePreview} isSwitch>
        {(wiring) => (
          <Switch
            {...wiring}
            value={shown["hide-preview"]}
            onChange={(hide) => onChange({ ...changes, "hide-preview": hide })}
          />
        )}
      </Field>
      {Object.entries(exceptions).map(([id, isOn]) => (
        <Field
          key={id}
          name={id}
          label={texts.settings.unfurlIn(formatChannel(channels.find((channel) => channel.id === id)?.name))}
          isSwitch
        >
          {(wiring) => <Switch {...wiring} value={isOn} onChange={(next) => setChannel(id, next)} />}
        </Field>
      ))}
      <Field name="channels" label={texts.settings.exception}>
        {(wiring) => (
          <ChannelSelect
            {...wiring}
            none={texts.settings.chooseChannel}
            value=""
            onChange={(id) => id && setChannel(id, !shown.enabled)}
          />
        )}
      </Field>
    </Panel>
  );
}
