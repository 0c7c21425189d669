import { printError } from "./output.js";

/** A lookup carries on without a plugin that was skipped, but stops at a faulty setting. */
export function reportPluginFaults(skipped: readonly string[], problems: readonly string[]): void {
  for (const warning of skipped) printError(warning);
  if (problems.length > 0) throw new Error(["some settings are wrong:", ...problems].join("\n- "));
}
