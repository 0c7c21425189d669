import { describe, expect, it } from "vitest";
import { eventually } from "./admin-support.js";
import { bootDashboard } from "./dashboard-support.js";

const [TUBE, FILMS, FAR] = ["tube", "films", "far"].map((name) => `${name}.peertube.example`);
const ASK = `To use ${FAR} with PeerTube, ask whoever runs the bot to add that host to`;

const { bot, server, streamerOn, enter } = await bootDashboard();
const far = streamerOn("peertube", { id: `${FAR}/c/far_channel` });
const farVideoOnTube = far.site.videoUrl(far.streamer, far.goLive({ title: "From afar" })).replace(FAR, TUBE);
const callsTo = (host) => bot.platforms.requests.filter(({ url }) => url.host === host);

describe("an unlisted host", () => {
  it.each([far.url, `${TUBE}/c/far_channel@${FAR}`, farVideoOnTube])(
    "is named by /watch add for %s",
    async (url) => {
      const { says, watches } = server();
      expect(await says("watch add", { url })).toContain(`${ASK} \`PEERTUBE_HOSTS\``);
      expect(await watches()).toEqual([]);
      expect(callsTo(FAR)).toEqual([]);
    },
  );

  it("is offered to the list that fits the link, and to none for a site that the bot knows", async () => {
    const { says } = server();
    const reply = await says("watch add", { url: "https://live.unlisted.example:8443" });
    expect(reply).toMatch(/live\.unlisted\.example:8443 with Owncast.*OWNCAST_HOSTS/);
    expect(reply).not.toContain("PEERTUBE_HOSTS");
    for (const url of ["https://www.twitch.tv/", `https://${TUBE}/`])
      expect(await says("watch add", { url })).not.toContain("_HOSTS");
  });

  it("is named by the API", async () => {
    const { api, channel } = await enter();
    expect(await api("POST", "/watches", { url: far.url, channel: channel.id })).toMatchObject({
      status: 422,
      body: { code: "unknown-link", field: "url", detail: expect.stringContaining(ASK) },
    });
  });

  it("is named by an import, by link or by id, which takes the other rows", async () => {
    const { run, watches } = server();
    const near = streamerOn("peertube");
    const data = `url,permanent-id\n${far.url},\n,peertube:${far.streamer.id}\n${near.url},\n`;
    const interaction = await run("watch import", { file: { name: "watches.csv", data } });
    await eventually(() => expect(interaction.text).toContain("1 added, 0 changed, 0 unchanged, 2 failed"));
    expect(interaction.text.split(ASK)).toHaveLength(3);
    expect(await watches()).toMatchObject([{ channelId: near.streamer.id }]);
    expect(callsTo(FAR)).toEqual([]);
  });

  it("gets no answer in chat, while its video on a listed instance gets a card", async () => {
    const { channel, admin } = server();
    admin.say(channel, `${far.url} https://live.unlisted.example/ https://${TUBE}/c/far_channel@${FAR}`);
    admin.say(channel, farVideoOnTube);
    await eventually(() => expect(channel.posts).toMatchObject([{ embeds: [{ title: "From afar" }] }]));
    expect(callsTo(FAR)).toEqual([]);
  });

  it.each([{}, { watch: "Farfox" }])(
    "is explained by /watch status %j for a watch from when it was listed",
    async (values) => {
      const { guild, channel, says } = server();
      const profile = { name: "Farfox", url: far.url };
      const watch = { platform: "peertube", channelId: far.streamer.id, profile, options: {}, addedAt: 0 };
      await bot.guilds.update(guild.id, ({ watches }) =>
        watches.push({ ...watch, destinationId: channel.id, destinationType: "text" }),
      );
      const text = await says("watch status", values);
      expect(text).toMatch(/far\.peertube\.example is no longer among the hosts.*`PEERTUBE_HOSTS`/);
      expect(text).not.toContain("Next check");
      expect(callsTo(FAR)).toEqual([]);
    },
  );
});

it("/watch status names the host that is down, and only for its own watches", async () => {
  const { says } = server();
  const [well, down] = [streamerOn("peertube"), streamerOn("peertube", { id: `${FILMS}/c/down_channel` })];
  for (const { url } of [well, down]) await says("watch add", { url });
  bot.platforms.failHost(FILMS, "reset");
  await eventually(async () =>
    expect(
      (await bot.watcher.status({ platform: "peertube", channelId: down.streamer.id })).problem,
    ).toBeDefined(),
  );
  expect(await says("watch status", { watch: down.url })).toContain(`${FILMS} is not answering`);
  expect(await says("watch status", { watch: well.url })).not.toContain("not answering");
});
