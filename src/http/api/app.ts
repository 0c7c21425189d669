import { OpenAPIHono } from "@hono/zod-openapi";
import { Refusal } from "../../i18n/refusal.js";
import { acceptedLocale } from "./accepted-locale.js";
import { authenticate, enterServer, refuseForeignOrigin, rememberingRefusals } from "./access.js";
import { API_PATH, type Api, type ApiEnv, type ApiOptions } from "./context.js";
import { handleActivity } from "./handlers/activity.js";
import { handleChoices } from "./handlers/choices.js";
import { handleKeys } from "./handlers/keys.js";
import { handleLook, handleStreaming } from "./handlers/members.js";
import { handlePreview } from "./handlers/preview.js";
import { handleSession, handleSignIn } from "./handlers/session.js";
import { handleSettings } from "./handlers/settings.js";
import { handleTransfer } from "./handlers/transfer.js";
import { handleWatches } from "./handlers/watches.js";
import { limitBody, limitByAddress, limitByMember } from "./limits.js";
import { replyWithProblem } from "./problems.js";
import { COOKIE_NAME } from "./session-cookie.js";
import { shapeFault } from "./validation.js";

/** The order is the guard: a route gets every check that is added above it. */
export function createApi(options: ApiOptions): Api {
  const api = new OpenAPIHono<ApiEnv>({
    defaultHook: (result, context) => {
      if (!result.success) throw shapeFault(result.error, Reflect.get(result, "data"), context.var.locale);
    },
  });
  const actors = rememberingRefusals(options);
  api.onError(replyWithProblem);
  api.use(async (context, next) => {
    context.set("origin", options.origin);
    context.set("services", options.services);
    context.set("actors", actors);
    context.set("locale", acceptedLocale(context) ?? "en");
    await next();
    context.header("Cache-Control", "no-store");
  });
  api.use(limitByAddress(), refuseForeignOrigin);
  describe(api);
  api.post("/session", limitBody);
  handleSignIn(api);

  api.use(authenticate, limitByMember());
  handleSession(api);

  api.use("/servers/:server/*", enterServer, limitBody);
  handleWatches(api);
  handlePreview(api);
  handleChoices(api);
  handleSettings(api);
  handleStreaming(api);
  handleLook(api);
  handleActivity(api);
  handleTransfer(api);
  handleKeys(api);
  api.all("*", () => {
    throw new Refusal("no-such-route", ({ dashboard }) => dashboard.noSuchRoute);
  });
  return api;
}

function describe(api: Api): void {
  const { openAPIRegistry: registry } = api;
  registry.registerComponent("securitySchemes", "key", { type: "http", scheme: "bearer" });
  registry.registerComponent("securitySchemes", "cookie", {
    type: "apiKey",
    in: "cookie",
    name: COOKIE_NAME,
  });
  let document: object | undefined;
  api.get("/openapi.json", (context) => {
    document ??= api.getOpenAPI31Document({
      openapi: "3.1.0",
      info: { title: "Onair management API", version: "1" },
      servers: [{ url: API_PATH }],
      security: [{ key: [] }, { cookie: [] }],
    });
    return context.json(document);
  });
}
