import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const root = fileURLToPath(new URL("../..", import.meta.url));

// What `npm run` sets would point the inner npm at this checkout.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(name),
);

/** Runs a program and returns its output, which is also part of the error when it fails. */
export async function exec(cwd: string, [program, ...args]: string[], variables = {}) {
  const env = { ...Object.fromEntries(inherited), ...variables };
  const { stdout } = await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 }).catch(
    (error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    },
  );
  return stdout;
}

/** Commits a copy of the working files to a new repository, so that building leaves the checkout alone. */
export async function snapshot(directory: string) {
  const listed = await exec(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of listed.split("\0").filter((name) => name && existsSync(path.join(root, name)))) {
    cpSync(path.join(root, file), path.join(directory, file));
  }
  await exec(directory, ["git", "init"]);
  await exec(directory, ["git", "add", "."]);
  await exec(directory, [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-m",
    "Snapshot",
  ]);
}

/** Packs a snapshot and returns the tarball's path. */
export async function pack(directory: string) {
  symlinkSync(path.join(root, "node_modules"), path.join(directory, "node_modules"));
  const output = await exec(directory, ["npm", "pack", "--silent"]);
  return path.join(directory, output.trim().split("\n").at(-1));
}

export async function createProject(directory: string, installArguments: string[]) {
  mkdirSync(directory);
  writeFileSync(path.join(directory, "package.json"), '{ "private": true, "type": "module" }');
  await exec(directory, [
    "npm",
    "install",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    ...installArguments,
  ]);
}
