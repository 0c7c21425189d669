import { expect, it } from "vitest";
import { eventually } from "./admin-support.js";
import { bootDashboard } from "./dashboard-support.js";

const { bot, server, streamerOn, enter } = await bootDashboard();
const { directory, schedules, stage } = bot.platforms.platform("twitch");
const CHESS = "https://www.twitch.tv/directory/category/speed-chess";
directory.addCategory("Speed Chess");

function teamOf(handle, members) {
  directory.addTeam(handle, members, "The Wetland");
  return `https://www.twitch.tv/team/${handle}`;
}

it("adds, lists, tests, pauses and removes a team by command", async () => {
  const { says, channel, watches } = server();
  const fox = streamerOn();
  const url = teamOf("wetland", [fox.streamer, streamerOn().streamer]);
  expect(await says("watch add", { url, group: "moss" })).toContain("are for one streamer");
  expect(await says("watch add", { url })).toContain("Now announcing **The Wetland**");
  expect(await says("watch list")).toContain("Watches: 2 of 500");
  fox.goLive({ title: "Wading" });
  await eventually(() => expect(channel.posts).toHaveLength(1));
  expect(await says("watch status", { watch: url })).toContain("Team members followed: 2. Live: 1.");
  expect(await says("watch test", { watch: url })).toContain("Wading");
  await says("watch pause", { watch: "The Wetland" });
  expect(await watches()).toMatchObject([{ paused: true }]);
  await says("watch remove", { watch: url });
  expect(await watches()).toEqual([]);
});

it("says why a team or a category cannot be added", async () => {
  const { says } = server();
  const crowd = Array.from({ length: 501 }, (_, serial) => stage.add(`crowd${serial}`));
  expect(await says("watch add", { url: teamOf("crowd", crowd) })).toContain("room for 500 more");
  expect(await says("watch add", { url: "twitch.tv/team/nobody" })).toContain("no team “nobody”");
  expect(await says("watch add", { url: `${CHESS}-9` })).toContain("no category");
});

it("says what a team's or a category's link is for when it is resolved", async () => {
  const { says } = server();
  for (const url of [CHESS, "https://www.twitch.tv/team/nobody"])
    expect(await says("stream resolve", { url })).toContain("team or a category, which has no card");
});

it("sets a category's filters by command", async () => {
  const { says, channel } = server();
  await says("watch add", { url: CHESS });
  expect(await says("watch extras", { watch: CHESS, language: "english" })).toContain("two-letter codes");
  await says("watch extras", { watch: CHESS, language: "JA en", "min-viewers": 10, "max-per-hour": 1 });
  streamerOn().goLive({ category: "Speed Chess", startedAt: Date.now() + 1000 });
  await eventually(() => expect(channel.posts).toHaveLength(1));
  expect(await says("watch status", { watch: CHESS })).toContain("last hour: 1 of at most 1");
});

it("adds both through the API, and brings them back from an export as they were", async () => {
  const { add, api, run, watches } = await enter();
  const url = teamOf("marsh", [streamerOn().streamer, streamerOn().streamer]);
  const options = { "stream-language": ["de", "fr"], "min-viewers": 5, "max-per-hour": 2 };
  expect(await add(options, { url: CHESS })).toMatchObject({ name: "Speed Chess", options });
  await add({}, { url });
  const settled = async () => (await watches()).map(({ addedAt, ...rest }) => rest);
  const before = await settled();
  const files = (await run("watch export")).reply.attachments;
  expect(files).toHaveLength(2);
  for (const { data } of files) {
    for (const { id } of (await api("GET", "/watches")).body.watches) await api("DELETE", `/watches/${id}`);
    await run("watch import", { file: { name: "file", data } });
    await eventually(async () => expect(await settled()).toEqual(before));
  }
});

it("shows a channel's schedule in its status", async () => {
  const { says } = server();
  const { url, streamer } = streamerOn();
  await says("watch add", { url, kinds: "live, reminder" });
  expect(await says("watch status", { watch: url })).toContain("Nothing is scheduled");
  schedules.add(streamer, Date.now() + 86_400_000, { title: "Finals" });
  await eventually(async () => expect(await bot.store.channels.get(`twitch:${streamer.id}`)).toBeDefined());
  expect(await says("watch status", { watch: url })).toMatch(/Finals.*\n.*Reminder.*It is due/);
});
