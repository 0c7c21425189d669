import type { Server } from "node:http";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono, type MiddlewareHandler } from "hono";
import { compress } from "hono/compress";
import { secureHeaders } from "hono/secure-headers";
import { packagedFile } from "../util/packaged-file.js";
import { SECOND } from "../util/time.js";
import { createApi } from "./api/app.js";
import { API_PATH, type ApiOptions } from "./api/context.js";
import { type Address, listen, type NodeEnv } from "./listen.js";

const BUILT_FILES = packagedFile("dashboard");

export interface PageOptions {
  /** Where the page's bundle is, if not where the build puts it. */
  files?: string;
  /** Wraps every request. The demo draws its pictures in it. */
  middleware?: MiddlewareHandler;
}

/** Serves the management API, and the page that uses it. */
export function serveDashboard(
  options: ApiOptions,
  address: Address,
  { files = BUILT_FILES, middleware }: PageOptions = {},
): Promise<Server> {
  const app = new Hono<NodeEnv>();
  app.use(
    secureHeaders({
      contentSecurityPolicy: {
        defaultSrc: ["'none'"],
        scriptSrc: ["'self'"],
        styleSrc: ["'self'"],
        connectSrc: ["'self'"],
        imgSrc: ["'self'", "https:", "data:"],
        baseUri: ["'none'"],
        formAction: ["'none'"],
        frameAncestors: ["'none'"],
      },
      // Under `no-referrer` a browser may withhold the origin of our own page's writes.
      referrerPolicy: "same-origin",
      // That binds the whole domain, so it is for the operator's proxy to send.
      strictTransportSecurity: false,
      xFrameOptions: "DENY",
    }),
  );
  if (middleware) app.use(middleware);
  app.route(API_PATH, createApi(options));
  app.get(
    "*",
    compress(),
    (context, next) => {
      context.header("Cache-Control", "no-cache");
      return next();
    },
    serveStatic({ root: files }),
  );
  return listen(app, address, { requestTimeout: 60 * SECOND, headersTimeout: 10 * SECOND });
}
