import type { VNode } from "preact";
import type { Settings } from "../../../http/api/contract/types.js";
import { ask } from "../../api.js";
import { PageHeading, Waiting } from "../../parts/layout.js";
import { useLoad } from "../../state/requests.js";
import { useServer } from "../../state/server.js";
import { texts } from "../../texts/index.js";
import { Erase, Export } from "./data.js";
import { SettingsForm } from "./form.js";
import { Keys } from "./keys.js";
import { LookPanel } from "./look.js";
import { StreamingPanel } from "./streaming.js";

export function SettingsPage({ onErased }: { onErased(): void }): VNode {
  const { path, server } = useServer();
  const loaded = useLoad(path, () => ask<Settings>("GET", `${path}/settings`));
  return (
    <div class="narrow stack">
      <PageHeading
        title={texts.tabs.settings}
        hint={server.canManageServer ? undefined : texts.settings.readOnly}
      />
      {loaded.data ? <SettingsForm saved={loaded.data} reload={loaded.reload} /> : <Waiting {...loaded} />}
      <StreamingPanel />
      <LookPanel />
      <Keys />
      <Export />
      {server.canManageServer && <Erase onErased={onErased} />}
    </div>
  );
}
