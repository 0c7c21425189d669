import { execFile, execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { freePort } from "../support/free-port.js";

const DEBIAN_HOME = "/usr/lib/postgresql";

export const PASSWORD = "moss-and-ember";

/** Debian keeps the server's programs off the PATH. */
function program(name: string) {
  const versions = existsSync(DEBIAN_HOME)
    ? readdirSync(DEBIAN_HOME).sort((a, b) => Number(b) - Number(a))
    : [];
  return versions.map((version) => join(DEBIAN_HOME, version, "bin", name)).find(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync("id", [flag, "postgres"]));
  return { uid: id("-u"), gid: id("-g") };
}

export async function sql(url: string, text: string) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** A throwaway server on loopback. Its databases belong to a role with no special rights. */
export async function startPostgres() {
  const [folder, user, port] = [mkdtempSync(join(tmpdir(), "onair-postgres-")), owner(), await freePort()];
  if (user) chownSync(folder, user.uid, user.gid);
  const run = (name: string, ...args: string[]) =>
    promisify(execFile)(program(name), ["-D", "data", ...args], { cwd: folder, ...user });
  const urlOf = (role: string, database: string) =>
    `postgres://${role}:${PASSWORD}@127.0.0.1:${port}/${database}`;
  const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`;
  const start = () => run("pg_ctl", "-l", "log", "-o", options, "start");
  const stop = (mode: "fast" | "immediate") => run("pg_ctl", "-m", mode, "stop");

  writeFileSync(join(folder, "password"), PASSWORD);
  await run(
    "initdb",
    "-U",
    "admin",
    "-A",
    "scram-sha-256",
    "--pwfile=password",
    "-E",
    "UTF8",
    "--locale=C",
    "-N",
  );
  await start();
  const admin = urlOf("admin", "postgres");
  await sql(admin, `CREATE ROLE bot LOGIN PASSWORD '${PASSWORD}'`);
  let databases = 0;

  return {
    start,
    stop,
    async createDatabase() {
      const name = `test${databases++}`;
      await sql(admin, `CREATE DATABASE ${name} OWNER bot`);
      return urlOf("bot", name);
    },
    async remove() {
      await stop("immediate").finally(() => rmSync(folder, { recursive: true }));
    },
  };
}
