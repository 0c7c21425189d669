import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../sdk/errors.js";
import { packageManifest } from "../util/packaged-file.js";
import { printError } from "./output.js";
import type { Network } from "./start.js";
import { describeVariables, variablesOf } from "./variables.js";

/** Runs one command line. Each command's module is imported on use, so a lookup never loads the bot. */
export async function run(args: readonly string[], network?: Network): Promise<void> {
  const { version, description } = packageManifest();
  const program = new Command("onair").description(description).version(version).exitOverride();
  program.hook("preSubcommand", async (_program, command) => {
    // The plugins take longer to load than some commands take to run, so they wait for a flag that may be theirs.
    const flags = program.args.filter(
      (arg) => arg.startsWith("-") && !command.options.some(({ long }) => long === arg),
    );
    if (!variablesOf(command.name()).platforms || flags.length === 0) return;
    await (await import("./plugin-flags.js")).addPluginFlags(command, flags);
  });
  addBotCommands(program.commandsGroup("Run the bot:"), network);
  addLookupCommands(program.commandsGroup("Look things up:"));
  addDataCommands(program.commandsGroup("Move data:"));
  addPluginCommands(program.commandsGroup("Add a platform:"));
  for (const command of program.commands)
    command.addHelpText("after", () => describeVariables(variablesOf(command.name())));
  program.commandsGroup("Help:").helpCommand(true);
  // Commander runs no hook for `help start`, which would then lack the plugins' flags.
  const topic = program.commands.find((command) => args[0] === "help" && args[1] === command.name());
  try {
    await program.parseAsync(topic ? [topic.name(), "--help"] : args, { from: "user" });
  } catch (error) {
    // Commander has already printed its own errors, the help and the version.
    if (error instanceof CommanderError) process.exitCode = error.exitCode;
    else {
      printError(`error: ${messageOf(error)}`);
      process.exitCode = 1;
    }
  }
}

function addBotCommands(program: Command, network?: Network): void {
  program
    .command("setup")
    .description("enter or change the token and the platforms' keys, which are checked and saved in .env")
    .action(async () => (await import("./setup.js")).setupCommand());
  program
    .command("start")
    .description("run the bot")
    .action(async () => (await import("./start.js")).startCommand(network));
  program
    .command("demo")
    .description("run the bot against a simulated Discord, with a chat page")
    .option("--live", "ask the real platforms")
    .option("--once", "play the three jobs, print the cards and exit")
    .option("--port <number>", "the chat page's port", parsePort)
    .option("--watches <number>", "start with so many invented watches, to try an empty or a large server")
    .action(async (options) => (await import("./demo.js")).demoCommand(options));
  program
    .command("doctor")
    .description("check the settings, the database, the token and each platform")
    .argument("[url...]", "links to look up as well")
    .option("--json", "print JSON: {ok, findings}")
    .option("--report <file>", "save the replies that failed, without secrets, for a bug report")
    .action(async (urls, options) => (await import("./doctor.js")).doctorCommand(urls, options));
}

function addLookupCommands(program: Command): void {
  program
    .command("match")
    .description("say what links point at, offline")
    .argument("<url...>")
    .option("--json", "print one line per link: {platform, type, id} or null")
    .action(async (urls, options) => (await import("./match.js")).matchCommand(urls, options));
  program
    .command("resolve")
    .description("look up the stream, recording, clip or channel behind a link")
    .argument("<url>")
    .option("--json", "print JSON")
    .action(async (url, options) => (await import("./resolve.js")).resolveCommand(url, options));
  program
    .command("streams")
    .description("list a link's playable streams, or print the URL of one")
    .argument("<url>")
    .argument("[quality]", "a name such as best or 720p, or several to fall back on: 720p,best")
    .option("--stream-url", "print the URL of the quality, by default of the best")
    .option("--stream-types <types>", "the types to keep, in order of preference: hls,dash,http,*")
    .option("--stream-sorting-excludes <expressions>", 'what best and worst must skip: ">720p,<=160p"')
    .option("--json", "print JSON with the keys plugin, metadata and streams")
    .action(async (url, quality, options) =>
      (await import("./streams.js")).streamsCommand(url, quality, options),
    );
  program
    .command("plugins")
    .description("list the plugins, and what turns each on")
    .option("--json", "print JSON")
    .action(async (options) => (await import("./plugins.js")).pluginsCommand(options));
}

function addDataCommands(program: Command): void {
  program
    .command("backup")
    .description("copy the database, also while the bot runs")
    .argument("<file>")
    .action(async (file) => (await import("./backup.js")).backupCommand(file));
  program
    .command("import")
    .description(
      "add watches from links, a spreadsheet, a subscription list, an export or another bot's file",
    )
    .argument("<file>")
    .option("--dry-run", "print each row as read, offline, and change nothing")
    .option("--channel <id>", "the Discord channel for rows that name none")
    .option("--encoding <name>", "the file's encoding, if it cannot be told")
    .action(async (file, options) => (await import("./import.js")).importCommand(file, options));
  program
    .command("export")
    .description("print every server's watches and settings, also while the bot runs")
    .addOption(
      new Option("--format <name>", "json (the default), or csv for the watches").choices(["json", "csv"]),
    )
    .option("--server <id...>", "only these servers")
    .option("-o, --output <file>", "write to a file, as CSV if its name ends in .csv")
    .action(async (options) => (await import("./export.js")).exportCommand(options));
  program
    .command("erase")
    .description("delete all that is stored of a server or a user, also while the bot runs")
    .option("--server <id>", "the server whose records are deleted")
    .option("--user <id>", "the user whose id is removed from every server's records")
    .option("--yes", "do not ask for confirmation")
    .action(async (options) => (await import("./erase.js")).eraseCommand(options));
  program
    .command("migrate")
    .description("copy everything to an empty database and verify the copy")
    .requiredOption("--from <url>", "the database to read")
    .requiredOption("--to <url>", "the database to fill")
    .action(async (options) => (await import("./migrate.js")).migrateCommand(options));
}

function addPluginCommands(program: Command): void {
  program
    .command("new-plugin")
    .description("make a folder with a working plugin and its test")
    .argument("<name>", "the name of the plugin and its folder, such as my-site")
    .action(async (name) => (await import("./new-plugin.js")).newPluginCommand(name));
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Expected a port from 0 to 65535.");
}
