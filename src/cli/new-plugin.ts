import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { builtinPlugins, directPlugins } from "../plugins/index.js";
import { print } from "./output.js";

/** It must do as a folder, a package, a label of a host and the start of a variable. */
const NAME = /^[a-z][a-z0-9]*(?:-[a-z0-9]+)*$/;
const MAX_NAME_LENGTH = 30;
/** What the template imports. */
const PACKAGES = ["onair-bot", "zod"];

export function newPluginCommand(name: string): void {
  assertUsableName(name);
  const folder = path.resolve(name);
  assertEmpty(folder);

  const files = fillTemplate(name);
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of files) writeFileSync(path.join(folder, file), text, { flag: "wx" });
  const linked = PACKAGES.filter((dependency) => !isInstalledFor(folder, dependency));
  for (const dependency of linked) linkPackage(folder, dependency);

  print(`Made ${folder}, a plugin for the invented site ${name}.example.`);
  if (linked.length > 0) print(`Its node_modules links to this installation's ${linked.join(" and ")}.`);
  print(`
Next:
  1. Test it: npm test --prefix ${name}
  2. Put your site's links and routes in index.js, its replies in replies.js, and examples in index.test.js.
  3. Load it: add ${folder} to ONAIR_PLUGINS in the bot's .env, and restart the bot.
  4. Try a link: npx onair match ${name}.example/mossfox

Onair's docs/writing-a-plugin.md covers keys, recordings, playable streams and push.`);
}

function assertUsableName(name: string): void {
  if (!NAME.test(name) || name.length > MAX_NAME_LENGTH) {
    throw new Error(
      `"${name}" cannot name a plugin. Use up to ${MAX_NAME_LENGTH} lower-case letters, digits and single hyphens between them, and begin with a letter: my-site`,
    );
  }
  if ([...builtinPlugins, ...directPlugins].some((plugin) => plugin.name === name))
    throw new Error(`"${name}" is a built-in plugin, which yours would replace. Choose another name.`);
}

function assertEmpty(folder: string): void {
  const found = statSync(folder, { throwIfNoEntry: false });
  if (!found || (found.isDirectory() && readdirSync(folder).length === 0)) return;
  const fault = found.isDirectory() ? "already has files" : "is a file";
  throw new Error(`${folder} ${fault}, so nothing was written. Move it, or choose another name.`);
}

/** The template is itself a plugin, named lantern. */
function fillTemplate(name: string): [file: string, text: string][] {
  const template = path.join(folderOfPackage("onair-bot"), "templates", "plugin");
  const label = name.replaceAll("-", " ").replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
  const fill = (text: string): string =>
    text.replace(/[Ll]antern/g, (word) => (word === "lantern" ? name : label));
  return readdirSync(template).map((file) => [file, fill(readFileSync(path.join(template, file), "utf8"))]);
}

function folderOfPackage(name: string): string {
  return path.dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
}

/** Looks where `import` does. `require` would also look in global folders. */
function isInstalledFor(folder: string, name: string): boolean {
  if (statSync(path.join(folder, "node_modules", name), { throwIfNoEntry: false })) return true;
  return path.dirname(folder) !== folder && isInstalledFor(path.dirname(folder), name);
}

/** Lets the plugin run beside a checkout or a global installation, with nothing to download. */
function linkPackage(folder: string, name: string): void {
  const modules = path.join(folder, "node_modules");
  mkdirSync(modules, { recursive: true });
  // On Windows only a junction can be made without an administrator's rights.
  symlinkSync(folderOfPackage(name), path.join(modules, name), "junction");
}
