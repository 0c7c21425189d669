import { builtinPlugins } from "../../src/plugins/index.js";
import { type PlatformName, PlatformSandbox } from "../../src/sandbox/platforms/index.js";
import { UnifiedClient } from "../../src/sdk/index.js";
import { parseArguments } from "../../src/sdk/plugin/arguments.js";
import { VirtualClock } from "../support/virtual-clock.js";

/** One built-in plugin, switched on and facing its stand-in in virtual time. */
export function setUp<Name extends PlatformName>(name: Name) {
  const clock = new VirtualClock();
  const sandbox = new PlatformSandbox(clock);
  const standIn = sandbox.platform(name);
  const builtin = UnifiedClient.create({ plugins: builtinPlugins }).platform(name);
  const { options } = parseArguments(builtin.arguments, ({ variable }) => standIn.credentials[variable]);
  const plugin = builtin.configure({ options, fetch: sandbox.fetch, clock });
  const client = UnifiedClient.create({ plugins: [plugin] });
  return { clock, sandbox, standIn, stage: standIn.stage, plugin, client };
}
