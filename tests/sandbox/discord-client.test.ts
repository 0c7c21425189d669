import { once } from "node:events";
import {
  ChannelType,
  Client,
  ComponentType,
  Events,
  GatewayIntentBits,
  MessageFlags,
  PermissionFlagsBits,
} from "discord.js";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { DiscordSandbox } from "../../src/sandbox/discord/index.js";

const { Guilds, GuildMessages, MessageContent } = GatewayIntentBits;
const roomy = { requests: 1000, perMs: 1000 };

const discord = new DiscordSandbox({ limits: { write: roomy, route: roomy } });
const guild = discord.createGuild();
const channel = guild.createChannel();
const role = guild.createRole({ name: "fans" });
const admin = guild.createMember({ permissions: ["ManageGuild"], locale: "ja" });
const member = guild.createMember();
let client: Client;

const clientFor = (sandbox, intents, options = {}) =>
  new Client({ intents, rest: { api: sandbox.api }, ...options });
const onInteraction = (listener) => client.on(Events.InteractionCreate, listener);

beforeAll(async () => {
  await discord.listen();
  client = clientFor(discord, [Guilds, GuildMessages, MessageContent]);
  await Promise.all([once(client, Events.ClientReady), client.login(discord.token)]);
  const option = (type, name, extra = {}) => ({ type, name, description: name, ...extra });
  await client.application.commands.set([
    {
      name: "watch",
      description: "Watch",
      default_member_permissions: String(PermissionFlagsBits.ManageGuild),
      options: [
        option(1, "add", {
          options: [
            option(3, "url", { required: true, autocomplete: true }),
            option(7, "channel", { channel_types: [ChannelType.GuildText] }),
            option(8, "role"),
            option(6, "user"),
            option(11, "file"),
          ],
        }),
      ],
    },
    { name: "ping", description: "Ping", integration_types: [0, 1], contexts: [0, 1, 2] },
    { type: 3, name: "Look up" },
  ]);
});

afterEach(() => client.removeAllListeners(Events.InteractionCreate));

afterAll(async () => {
  await client.destroy();
  await discord.close();
});

describe("the gateway", () => {
  it("delivers a member's message, and the bot's reply records who was pinged", async () => {
    const heard = once(client, Events.MessageCreate);
    const said = member.say(channel, "hello");
    const [message] = await heard;
    await message.reply({
      content: `${message.content} <@&${role.id}>`,
      allowedMentions: { roles: [role.id] },
    });

    const post = await channel.waitForPost();
    expect(post.content).toBe(`hello <@&${role.id}>`);
    expect(post.replyTo).toBe(said);
    expect(post.pinged).toEqual({ everyone: false, roles: [role.id], users: [] });
  });

  it("keeps discord.js's idea of the bot's permissions equal to its own", async () => {
    const locked = guild.createChannel({ name: "locked" });
    const updated = once(client, Events.ChannelUpdate);
    locked.setOverwrite(guild.everyone, { deny: ["SendMessages"] });
    const [, cached] = await updated;

    expect(cached.permissionsFor(client.user).has("SendMessages")).toBe(false);
    await expect(cached.send("hi")).rejects.toMatchObject({ status: 403, code: 50013 });
  });

  it("tells an outage from a removal", async () => {
    const [other] = await Promise.all([discord.createGuild(), once(client, Events.GuildCreate)]);
    for (const [act, event] of [
      [() => other.beginOutage(), Events.GuildUnavailable],
      [() => other.endOutage(), Events.GuildAvailable],
      [() => other.removeBot(), Events.GuildDelete],
    ]) {
      const [[seen]] = await Promise.all([once(client, event), act()]);
      expect(seen.id).toBe(other.id);
    }
  });

  it("replays on resume what was said while the socket was down", async () => {
    discord.gateway.disconnect();
    member.say(channel, "while you were out");
    const [message] = await once(client, Events.MessageCreate);

    expect(message.content).toBe("while you were out");
    expect(discord.gateway).toMatchObject({ identifies: 1, resumes: 1 });
  });

  it("can ask the client to reconnect", async () => {
    discord.gateway.requestReconnect();
    await once(client, Events.ShardResume);
    expect(discord.gateway.identifies).toBe(1);
  });

  it("closes with 4014 when the Message Content intent is off, and blanks content without it", async () => {
    const strict = await new DiscordSandbox({ messageContent: false }).listen();
    const place = strict.createGuild().createChannel();
    const [greedy, modest] = [
      clientFor(strict, [Guilds, MessageContent]),
      clientFor(strict, [Guilds, GuildMessages]),
    ];
    await expect(greedy.login(strict.token)).rejects.toThrow(/disallowed intents/);
    await Promise.all([once(modest, Events.ClientReady), modest.login(strict.token)]);

    place.guild.owner.say(place, "secret");
    const [message] = await once(modest, Events.MessageCreate);
    expect(message.content).toBe("");
    await modest.destroy();
    await strict.close();
  });

  it("gives each shard its own guilds", async () => {
    const sharded = await new DiscordSandbox().listen();
    const [, odd] = [2n, 3n].map((number) => sharded.createGuild({ id: String(number << 22n) }));
    const second = clientFor(sharded, [Guilds], { shards: [1], shardCount: 2 });
    await Promise.all([once(second, Events.ClientReady), second.login(sharded.token)]);

    expect([...second.guilds.cache.keys()]).toEqual([odd.id]);
    await second.destroy();
    await sharded.close();
  });
});

describe("interactions", () => {
  it("resolves every kind of option, and waits past a deferral for the reply and its file", async () => {
    onInteraction(async (interaction) => {
      await interaction.deferReply({ flags: MessageFlags.Ephemeral });
      const { options, locale } = interaction;
      const upload = await (await fetch(options.getAttachment("file").url)).text();
      const names = [
        options.getChannel("channel").name,
        options.getRole("role").name,
        options.getUser("user").id,
      ];
      await interaction.editReply({
        content: [options.getSubcommand(), options.getString("url"), ...names, locale].join(" "),
        files: [{ name: "echo.txt", attachment: Buffer.from(upload) }],
      });
    });
    const file = { name: "list.csv", data: "a,b" };
    const { reply } = await admin.run(channel, "watch add", { url: "x", channel, role, user: member, file });

    expect(reply.content).toBe(`add x general fans ${member.id} ja`);
    expect(reply.ephemeral).toBe(true);
    expect(reply.attachments.map(({ name, data }) => [name, String(data)])).toEqual([["echo.txt", "a,b"]]);
    expect(channel.messages).not.toContain(reply);
  });

  it.each([
    ["a missing option", () => admin.run(channel, "watch add"), /"url" is required/],
    [
      "an unknown option",
      () => admin.run(channel, "watch add", { url: "x", colour: "red" }),
      /no option "colour"/,
    ],
    ["a wrong type", () => admin.run(channel, "watch add", { url: "x", role: channel }), /takes a role/],
    ["a bare parent", () => admin.run(channel, "watch"), /no command \/watch/],
    ["a lack of permission", () => member.run(channel, "watch add", { url: "x" }), /lacks the permissions/],
    ["a guild command in a group chat", () => admin.run(admin.openPrivateChat(), "watch add"), /not offered/],
  ])("refuses %s, as a client would", async (_, act, message) => {
    await expect(act()).rejects.toThrow(message);
  });

  it("offers autocomplete choices for the option being typed", async () => {
    onInteraction((interaction) =>
      interaction.respond([{ name: interaction.options.getFocused(), value: "1" }]),
    );
    expect(await admin.autocomplete(channel, "watch add", { url: "mos" })).toEqual([
      { name: "mos", value: "1" },
    ]);
  });

  it("hands a context-menu command its target", async () => {
    onInteraction((interaction) => interaction.reply(interaction.targetMessage.content.toUpperCase()));
    expect((await member.runOn(member.say(channel, "link"), "Look up")).text).toBe("LINK");
  });

  it("marks a user install, in a group chat and in a server without the bot", async () => {
    onInteraction((interaction) =>
      interaction.reply(`${interaction.context} ${interaction.authorizingIntegrationOwners.userId}`),
    );
    const foreign = discord.createGuild({ withBot: false });
    foreign.everyone.revoke("UseExternalApps");
    const visitor = foreign.createMember();

    expect((await member.run(member.openPrivateChat(), "ping")).text).toBe(`2 ${member.id}`);
    expect((await visitor.run(foreign.createChannel(), "ping")).reply).toMatchObject({
      content: `0 ${visitor.id}`,
      ephemeral: true,
    });
  });

  it("follows a button to a modal, and its submission back to the message", async () => {
    const label = (text, component) => ({ type: ComponentType.Label, label: text, component });
    onInteraction((interaction) => {
      if (interaction.isChatInputCommand()) {
        const button = { type: ComponentType.Button, style: 1, label: "Edit", custom_id: "edit" };
        return interaction.reply({ content: "before", components: [{ type: 1, components: [button] }] });
      }
      if (interaction.isButton()) {
        return interaction.showModal({
          custom_id: "form",
          title: "Edit",
          components: [
            label("Text", { type: ComponentType.TextInput, custom_id: "text", style: 1, max_length: 5 }),
            label("Role", { type: ComponentType.RoleSelect, custom_id: "role" }),
          ],
        });
      }
      const { fields } = interaction;
      return interaction.update(
        `${fields.getTextInputValue("text")} ${fields.getSelectedRoles("role").first().name}`,
      );
    });
    const { reply } = await member.run(channel, "ping");
    const form = await member.click(reply, "Edit");
    await expect(form.submit({ text: "too long", role: [role] })).rejects.toThrow(/1 to 5 characters/);
    await form.submit({ Text: "after", role: [role] });

    expect(reply.content).toBe("after fans");
    expect(reply.edits.map(({ content }) => content)).toEqual(["before"]);
  });
});
