import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Look, LookChanges } from "../../../http/api/contract/types.js";
import { ask } from "../../api.js";
import { base64Of } from "../../files.js";
import { Field, Form, Submit } from "../../parts/form.js";
import { TextInput } from "../../parts/inputs.js";
import { Panel, Waiting } from "../../parts/layout.js";
import { useAction, useLoad } from "../../state/requests.js";
import { useServer } from "../../state/server.js";
import { texts } from "../../texts/index.js";

export function LookPanel(): VNode {
  const open = useServer();
  const path = `${open.path}/look`;
  const loaded = useLoad(path, () => ask<Look>("GET", path));
  const action = useAction();
  const picker = useRef<HTMLInputElement>(null);
  const [name, setName] = useState<string>();
  const [file, setFile] = useState<File>();
  if (!loaded.data) return <Waiting {...loaded} />;
  const words = texts.look;

  async function change(changes: LookChanges): Promise<void> {
    await ask("PATCH", path, changes);
    await loaded.reload();
    open.notify({ text: texts.common.saved });
  }

  async function save(): Promise<void> {
    await change({
      name: name === undefined ? name : name.trim() || null,
      avatar: file && (await base64Of(file)),
    });
    setName(undefined);
    setFile(undefined);
    if (picker.current) picker.current.value = "";
  }

  const buttons = (name !== undefined || file) && <Submit action={action} label={texts.common.save} />;
  const reset = loaded.data.hasAvatar && (
    <button type="button" onClick={() => action.run(() => change({ avatar: null }))}>
      {words.resetAvatar}
    </button>
  );
  return (
    <Panel title={words.title}>
      <Form action={action} onSubmit={save} buttons={buttons}>
        <fieldset class="stack" disabled={!open.server.canManageServer}>
          <Field name="name" label={words.name} hint={words.nameHint}>
            {(wiring) => <TextInput {...wiring} value={name ?? loaded.data?.name ?? ""} onChange={setName} />}
          </Field>
          <Field name="avatar" label={words.avatar} hint={words.avatarHint} aside={reset}>
            {(wiring) => (
              <input
                {...wiring}
                ref={picker}
                type="file"
                accept="image/png,image/jpeg,image/gif,image/webp"
                onInput={(event) => setFile(event.currentTarget.files?.[0])}
              />
            )}
          </Field>
        </fieldset>
      </Form>
    </Panel>
  );
}
