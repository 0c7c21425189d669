import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Session } from "../http/api/contract/types.js";
import { ask, type Connection, type Failure, failureOf, onConnection, send } from "./api.js";
import { SignIn } from "./pages/sign-in.js";
import { Shell } from "./shell.js";
import { forgetDrafts } from "./state/drafts.js";
import { useRoute } from "./state/route.js";
import { adoptLanguage, chooseLanguage, currentLanguage, type Language, texts } from "./texts/index.js";

interface Visit {
  session?: Session;
  failure?: Failure;
  /** A link's token, kept while the bot has not answered for it. */
  token?: string;
}

export function App(): VNode | null {
  const route = useRoute();
  const [visit, setVisit] = useState<Visit>();
  const [connection, setConnection] = useState<Connection>("open");
  const [, setLanguage] = useState(currentLanguage);

  async function enter(token?: string): Promise<void> {
    const outcome = await openSession(token);
    if (outcome.session) adoptLanguage(outcome.session.language);
    setVisit((old) => ({ session: old?.session, ...outcome }));
  }

  useLayoutEffect(() => {
    onConnection(setConnection);
    enter(takeToken("#/"));
    // A new link that is opened in this tab returns to the same page, with what was typed.
    const onHashChange = ({ oldURL }: HashChangeEvent): void => {
      const token = takeToken(new URL(oldURL).hash || "#/");
      if (token) enter(token);
    };
    addEventListener("hashchange", onHashChange);
    return () => removeEventListener("hashchange", onHashChange);
  }, []);

  if (!visit) return null;
  const { session, failure, token } = visit;
  const server = session?.servers.find(({ id }) => id === route.server) ?? session?.servers[0];
  const onLanguage = (language: Language): void => {
    chooseLanguage(language);
    setLanguage(language);
  };
  if (!session || !server) {
    const reason = session ? texts.signIn.noServer : failure?.message;
    return <SignIn reason={reason} onRetry={() => enter(token)} onLanguage={onLanguage} />;
  }
  return (
    <Shell
      key={server.id}
      {...{ session, server, route, connection, onLanguage }}
      onSignOut={async () => {
        await send("DELETE", "/session");
        forgetDrafts();
        setVisit({});
      }}
      onErased={() => {
        forgetDrafts();
        setVisit(undefined);
        enter();
      }}
    />
  );
}

/** Takes a sign-in token out of the address, so that it is neither shown nor kept in the history. */
function takeToken(nextHash: string): string | undefined {
  const token = /^#token=(.+)/.exec(location.hash)?.[1];
  if (token) history.replaceState(null, "", nextHash);
  return token;
}

/** A link that was used already still leads in, if the session that it made lasts. */
async function openSession(token?: string): Promise<Visit> {
  try {
    return { session: await ask<Session>(token ? "POST" : "GET", "/session", token ? { token } : undefined) };
  } catch (error) {
    const failure = failureOf(error);
    const { problem } = failure;
    if (!problem || problem.status === 429 || problem.status >= 500) return { failure, token };
    if (!token) return problem.status === 401 ? {} : { failure };
    failure.message = problem.detail;
    return { ...(await openSession()), failure };
  }
}
