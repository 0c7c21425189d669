import * as prompts from "@clack/prompts";
import { loadPlugins } from "../../app/load-plugins.js";
import type { Environment } from "../../app/outside-plugins.js";
import type { PlatformPlugin, PluginArgument } from "../../sdk/index.js";
import { missingArguments, parseArguments } from "../../sdk/plugin/arguments.js";
import type { Fetch } from "../../sdk/rest/types.js";
import { checkKeys } from "./check-keys.js";
import { answer, askForCheckedKeys, showSource } from "./questions.js";
import type { SavedSettings, Variables } from "./saved-settings.js";

/** Offers the platforms that need keys, one at a time, until the person has had enough. */
export async function setUpPlatforms(saved: SavedSettings, fetch: Fetch | undefined): Promise<void> {
  const { plugins, skipped } = await loadPlugins(saved.environment);
  for (const sentence of skipped) prompts.log.warn(sentence);
  const ready = plugins.filter((plugin) => keysOf(plugin).length === 0 && isOn(plugin));
  if (ready.length > 0)
    prompts.log.info(`These need no keys: ${ready.map(({ appearance }) => appearance.label).join(", ")}.`);

  for (let isFirst = true; ; isFirst = false) {
    const plugin = await choosePlatform((await loadPlugins(saved.environment)).plugins, isFirst);
    if (!plugin) return;
    await setUpPlatform(plugin, saved, fetch);
  }
}

async function choosePlatform(
  plugins: readonly PlatformPlugin[],
  isFirst: boolean,
): Promise<PlatformPlugin | undefined> {
  const keyed = plugins.filter((plugin) => keysOf(plugin).length > 0);
  const choices = keyed.map((plugin) => ({
    value: plugin.name,
    label: `${plugin.appearance.label} (${isOn(plugin) ? `has ${plugin.listedHosts ? "hosts" : "keys"}` : "off"})`,
  }));
  const done = { value: "", label: "No more keys: go on" };
  const name = await answer(
    prompts.select({
      message: "Which platform's keys or hosts do you want to add or change?",
      options: [...choices, done],
      initialValue: isFirst && !keyed.some(isOn) ? undefined : done.value,
    }),
  );
  return keyed.find((plugin) => plugin.name === name);
}

async function setUpPlatform(
  plugin: PlatformPlugin,
  saved: SavedSettings,
  fetch: Fetch | undefined,
): Promise<void> {
  const { label } = plugin.appearance;
  const keys = keysOf(plugin);
  saved.warnOfOverrides(keys.map(({ variable }) => variable));
  for (const { source } of keys) if (source) showSource(source.url, source.steps);
  if (!keys.some(({ source }) => source)) prompts.log.info(keys.map(({ help }) => help).join("\n"));

  const { environment } = saved;
  const typed = await askForCheckedKeys({
    service: label,
    skip: `Leave ${label} as it was`,
    ask: () => askForKeys(keys, environment, plugin.listedHosts?.variable),
    check: (changes) => checkKeys(plugin, { ...environment, ...changes }, fetch),
  });
  if (typed) saved.save(typed);
}

/** Leaves out a key that is kept, since one from the environment must not be copied into the file. */
async function askForKeys(
  keys: readonly PluginArgument[],
  current: Environment,
  hostsVariable: string | undefined,
): Promise<Variables | undefined> {
  const typed: Variables = {};
  for (const key of keys) {
    const isSet = Boolean(current[key.variable]?.trim());
    const value = await askForKey(
      key,
      isSet ? "Enter keeps it" : "leave empty to go back",
      key.variable === hostsVariable ? current[key.variable] : undefined,
    );
    if (value && value !== current[key.variable]) typed[key.variable] = value;
    else if (!isSet) return undefined;
  }
  return typed;
}

/** A list of hosts is offered for editing, so that adding one does not lose the others. */
async function askForKey(
  key: PluginArgument,
  hint: string,
  initialValue: string | undefined,
): Promise<string> {
  const message = `${key.prompt ?? key.variable} (${hint})`;
  const validate = (text = ""): string | undefined => parseArguments([key], () => text).problems[0];
  const question = key.sensitive
    ? prompts.password({ message, validate, clearOnError: true })
    : prompts.text({
        message,
        validate,
        initialValue,
      });
  return (await answer(question)).trim();
}

function keysOf(plugin: PlatformPlugin): PluginArgument[] {
  const required = missingArguments(plugin.arguments, {});
  return plugin.arguments.filter(
    (argument) => required.includes(argument) || plugin.missingVariables.includes(argument.variable),
  );
}

function isOn({ missingVariables }: PlatformPlugin): boolean {
  return missingVariables.length === 0;
}
