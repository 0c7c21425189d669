import { createRequire } from "node:module";

// Each of these takes megabytes, and many programs never need it, so it is loaded on first use.
const require = createRequire(import.meta.url);

export function cookieLibrary(): typeof import("tough-cookie") {
  return require("tough-cookie");
}

export function xmlLibrary(): typeof import("@xmldom/xmldom") {
  return require("@xmldom/xmldom");
}

/** The package's own types would add the browser's globals to the whole program. */
export function xpathLibrary<Expression>(): { parse(expression: string): Expression } {
  return require("xpath");
}
