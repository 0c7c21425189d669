// The bundler counts an entry as one piece. If that were `index.ts`, a file that takes one constant from it, as a
// plugin's `matchers.ts` may, would load the whole SDK.
export * from "./index.js";
