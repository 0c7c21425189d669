// A stand-in for the streamlink program. Its first argument is a JSON file that says what each channel does.
// It knows lantern.example, and www.kite.example, whose links need the www. and the /live.
import { spawn } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";

const [stateFile, ...args] = process.argv.slice(2);
const { version, channels } = JSON.parse(readFileSync(stateFile, "utf8"));
const PLUGIN =
  /^https:\/\/(?:(?:www\.)?lantern\.example\/(?!search)@?(\w+)|www\.kite\.example\/@(\w+)\/live)/;
const link = args.at(-1);
const name = PLUGIN.exec(link)?.slice(1).find(Boolean);
const channel = (args.includes("--json") && channels[name]) || {};

const forever = ["--eval", "setTimeout(() => {}, 60_000)"];
const helper = channel.hangs ? spawn(process.execPath, forever, { stdio: "inherit" }) : undefined;
const run = { args, env: process.env, pids: [process.pid, helper?.pid].filter(Boolean) };
appendFileSync(`${stateFile}.runs`, `${JSON.stringify(run)}\n`);

function finish(code, output = "") {
  process.stdout.write(typeof output === "string" ? output : JSON.stringify(output, null, 2));
  process.exitCode = code;
}

const since = { "--no-config": 5.5, "--webbrowser=no": 6 };
const release = Number.parseFloat(version) || Number.POSITIVE_INFINITY;
if (args.some((flag) => release < since[flag])) finish(2);
else if (args.includes("--version")) finish(0, `streamlink ${version}\n`);
else if (args.includes("--can-handle-url-no-redirect")) finish(name || /\.(m3u8|mpd)/.test(link) ? 0 : 1);
else if (!name) finish(1, { error: `No plugin can handle URL: ${link}` });
else if (channel.error) finish(1, { error: channel.error });
else if (channel.output !== undefined) finish(channel.code ?? 0, channel.output);
else if (channel.streams) {
  const metadata = { id: null, author: null, category: null, title: null, ...channel.metadata };
  const offered = Object.values(channel.streams);
  const streams = { ...channel.streams, worst: offered[0], best: offered.at(-1) };
  finish(0, { plugin: channel.plugin ?? "lantern", metadata, streams });
} else if (!channel.hangs) finish(1, { error: `No playable streams found on this URL: ${link}` });
