import { ApplicationFlags, ApplicationIntegrationType } from "discord-api-types/v10";
import { refuse, refuseField } from "../errors.js";
import { userNamed } from "../model/world.js";
import { type Command, type CommandBody, command, commandList } from "../schemas/command.js";
import { type Call, formOf, guildOf, type Routes } from "./call.js";

export const applicationRoutes = {
  "GET /gateway/bot": ({ gateway }) => gateway.advice(),
  "GET /users/@me": ({ world }) => world.bot,
  "GET /applications/@me": application,
  "GET /oauth2/applications/@me": application,
  "GET /applications/:application/commands": listCommands,
  "PUT /applications/:application/commands": overwriteCommands,
  "POST /applications/:application/commands": createCommand,
  "PATCH /applications/:application/commands/:command": editCommand,
  "GET /applications/:application/guilds/:guild/commands": listCommands,
  "PUT /applications/:application/guilds/:guild/commands": overwriteCommands,
  "POST /applications/:application/guilds/:guild/commands": createCommand,
  "PATCH /applications/:application/guilds/:guild/commands/:command": editCommand,
} satisfies Routes;

function application({ world }: Call): object {
  const flags =
    (world.messageContent ? ApplicationFlags.GatewayMessageContentLimited : 0) |
    (world.presence ? ApplicationFlags.GatewayPresenceLimited : 0);
  return {
    id: world.bot.id,
    name: world.bot.username,
    description: "",
    icon: null,
    bot: world.bot,
    bot_public: true,
    bot_require_code_grant: false,
    owner: userNamed("1100000000000000002", "operator"),
    team: null,
    privacy_policy_url: "https://example.com/privacy",
    flags,
    flags_new: String(flags),
    approximate_guild_count: [...world.guilds.values()].filter((guild) => guild.hasBot).length,
    integration_types_config: world.userInstall ? { 0: {}, 1: {} } : { 0: {} },
  };
}

/** The guild that the call is about, or nothing for the global commands. */
function scopeOf(call: Call): string | undefined {
  if (call.params.application !== call.world.bot.id) refuse("unknownApplication");
  return call.params.guild && guildOf(call).id;
}

function listCommands(call: Call): Command[] {
  const scope = scopeOf(call);
  return call.world.commands.filter((one) => one.guild_id === scope);
}

/** Replaces the commands of the scope. One that keeps its type and name keeps its id. */
function overwriteCommands(call: Call): Command[] {
  const { world } = call;
  const bodies = formOf(call, commandList);
  const installs = bodies.flatMap((body) => body.integration_types ?? []);
  if (!world.userInstall && installs.includes(ApplicationIntegrationType.UserInstall))
    refuseField("integration_types", "The application does not support this installation context.");
  const old = listCommands(call);
  const commands = bodies.map((body) => ({
    ...body,
    id: old.find((one) => isSame(one, body))?.id ?? world.nextId(),
    application_id: world.bot.id,
    version: world.nextId(),
    guild_id: scopeOf(call),
  }));
  world.commands = [...world.commands.filter((one) => !old.includes(one)), ...commands];
  return commands;
}

function isSame(a: CommandBody, b: CommandBody): boolean {
  return a.type === b.type && a.name === b.name;
}

function createCommand(call: Call): Command | undefined {
  const body = formOf(call, command);
  const others = listCommands(call).filter((one) => !isSame(one, body));
  return overwriteCommands({ ...call, body: [...others, body] }).at(-1);
}

function editCommand(call: Call): Command | undefined {
  const old = listCommands(call).find(({ id }) => id === call.params.command) ?? refuse("unknownCommand");
  return createCommand({ ...call, body: { ...old, ...Object(call.body) } });
}
