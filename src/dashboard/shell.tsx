import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Server, Session } from "../http/api/contract/types.js";
import { type Connection, failureOf } from "./api.js";
import { ActivityPage } from "./pages/activity/page.js";
import { EditorPage, NewWatchPage } from "./pages/editor/page.js";
import { OverviewPage } from "./pages/overview.js";
import { SettingsPage } from "./pages/settings/page.js";
import { WatchesPage } from "./pages/watches/page.js";
import { Icon, Logo } from "./parts/icons.js";
import { LanguagePicker } from "./parts/language-picker.js";
import { Waiting } from "./parts/layout.js";
import { Portrait } from "./parts/pictures.js";
import { type Notice, Toast } from "./parts/toast.js";
import { useLoad } from "./state/requests.js";
import { hrefOf, type Route } from "./state/route.js";
import { loadChoices, loadWatches, type OpenServer, ServerContext } from "./state/server.js";
import { type Language, texts } from "./texts/index.js";

const TABS = ["overview", "watches", "activity", "settings"] as const;
const WATCHES_EVERY_MS = 15_000;
const CHOICES_EVERY_MS = 120_000;

interface Props {
  session: Session;
  server: Server;
  route: Route;
  connection: Connection;
  onLanguage(language: Language): void;
  onSignOut(): Promise<void>;
  onErased(): void;
}

/** The navigation, and the open page with what it needs to know of the server. */
export function Shell({ session, server, route, connection, ...on }: Props): VNode {
  const path = `/servers/${server.id}`;
  const choices = useLoad(path, () => loadChoices(path), { everyMs: CHOICES_EVERY_MS });
  const watches = useLoad(path, () => loadWatches(path), { everyMs: WATCHES_EVERY_MS });
  const [notice, notify] = useState<Notice>();
  const main = useRef<HTMLElement>(null);
  const href = (...parts: string[]): string => hrefOf(server.id, ...parts);
  const place = href(route.page, ...route.parts);
  const tab = route.page === "new" ? "watches" : (TABS.find((name) => name === route.page) ?? "overview");
  const reload = async (): Promise<void> => void (await Promise.all([choices.reload(), watches.reload()]));
  const open: OpenServer | undefined = choices.data &&
    watches.data && {
      ...choices.data,
      ...watches.data,
      ...{ server, path, href, notify },
      reloadWatches: watches.reload,
      reloadChoices: choices.reload,
    };
  const warning = {
    lost: texts.trouble.lost,
    "signed-out": texts.trouble.signedOut,
    open: watches.failure?.message,
  }[connection];

  const firstPlace = useRef<string | undefined>(place);
  // Any later, and it could take the focus from a field of the new page.
  useLayoutEffect(() => {
    if (firstPlace.current === place) return;
    firstPlace.current = undefined;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [place]);
  useEffect(() => {
    document.title = `${texts.tabs[tab]} · ${server.name} · Onair`;
  });

  return (
    <div class="shell">
      <header class="side">
        <Logo />
        <div class="server">
          <Portrait name={server.name} src={server.iconUrl} />
          {session.servers.length > 1 ? (
            <select
              aria-label={texts.shell.server}
              value={server.id}
              onChange={(event) => location.assign(hrefOf(event.currentTarget.value, tab))}
            >
              {session.servers.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </select>
          ) : (
            <strong class="clip">{server.name}</strong>
          )}
        </div>
        <nav>
          {TABS.map((name) => (
            <a key={name} href={href(name)} aria-current={name === tab ? "page" : undefined}>
              <Icon name={name} />
              {texts.tabs[name]}
            </a>
          ))}
        </nav>
      </header>
      <main ref={main} tabIndex={-1}>
        {open && warning && (
          <div class="note warning banner" role="alert">
            <span>{warning}</span>
            <button type="button" onClick={reload}>
              {texts.common.retry}
            </button>
          </div>
        )}
        {open ? (
          <ServerContext.Provider value={open}>
            <Page key={place} route={route} onErased={on.onErased} />
          </ServerContext.Provider>
        ) : (
          <Waiting failure={choices.failure ?? watches.failure} reload={reload} />
        )}
        <Toast notice={notice} onChange={notify} />
      </main>
      <footer class="account">
        <LanguagePicker onChange={on.onLanguage} />
        <div class="line">
          <span class="clip grow muted">{session.member.name}</span>
          <button
            type="button"
            class="quiet"
            onClick={() => on.onSignOut().catch((error) => notify({ text: failureOf(error).message }))}
          >
            {texts.shell.signOut}
          </button>
        </div>
      </footer>
    </div>
  );
}

function Page({ route, onErased }: Pick<Props, "route" | "onErased">): VNode {
  const [first, second = ""] = route.parts;
  if (route.page === "watches") return first ? <EditorPage id={first} /> : <WatchesPage />;
  if (route.page === "new" && first) return <NewWatchPage url={first} channel={second} />;
  if (route.page === "activity") return <ActivityPage />;
  if (route.page === "settings") return <SettingsPage onErased={onErased} />;
  return <OverviewPage />;
}
