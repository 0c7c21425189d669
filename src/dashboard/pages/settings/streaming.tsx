import type { VNode } from "preact";
import type { Streaming, StreamingChanges } from "../../../http/api/contract/types.js";
import { ask } from "../../api.js";
import { Field, Form, Submit } from "../../parts/form.js";
import { ChannelSelect, RoleSelect, Switch } from "../../parts/inputs.js";
import { Panel, Waiting, Warnings } from "../../parts/layout.js";
import { useDraft } from "../../state/drafts.js";
import { useAction, useLoad } from "../../state/requests.js";
import { useServer } from "../../state/server.js";
import { texts } from "../../texts/index.js";

export function StreamingPanel(): VNode {
  const open = useServer();
  const path = `${open.path}/streaming`;
  const loaded = useLoad(path, () => ask<Streaming>("GET", path));
  const action = useAction();
  const [changes, setChanges] = useDraft<StreamingChanges>(path, {});
  if (!loaded.data) return <Waiting {...loaded} />;
  const words = texts.streaming;
  const shown = { ...loaded.data, ...changes };
  const set = (change: StreamingChanges): void => setChanges({ ...changes, ...change });

  async function save(): Promise<void> {
    await ask("PATCH", path, changes);
    await loaded.reload();
    setChanges();
    open.notify({ text: texts.common.saved });
  }

  const buttons = Object.keys(changes).length > 0 && <Submit action={action} label={texts.common.save} />;
  return (
    <Panel title={words.title} hint={words.hint}>
      <Form action={action} onSubmit={save} buttons={buttons}>
        <Warnings lines={shown.problems} />
        <fieldset class="stack" disabled={!open.server.canManageServer}>
          {(["role", "gate"] as const).map((name) => (
            <Field key={name} name={name} label={words[name]}>
              {(wiring) => (
                <RoleSelect {...wiring} value={shown[name]} onChange={(id) => set({ [name]: id })} />
              )}
            </Field>
          ))}
          <Field name="channel" label={words.channel}>
            {(wiring) => (
              <ChannelSelect
                {...wiring}
                none={texts.common.none}
                value={shown.channel ?? ""}
                onChange={(id) => set({ channel: id || null })}
              />
            )}
          </Field>
          {(["status", "voice"] as const).map((name) => (
            <Field key={name} name={name} label={words[name]} isSwitch>
              {(wiring) => (
                <Switch {...wiring} value={shown[name]} onChange={(isOn) => set({ [name]: isOn })} />
              )}
            </Field>
          ))}
        </fieldset>
      </Form>
    </Panel>
  );
}
