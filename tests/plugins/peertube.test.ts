import { describe, expect, it } from "vitest";
import { paginate } from "../../src/sdk/index.js";
import { checkMatchers } from "../../src/sdk/testing/index.js";
import { HOUR, MINUTE } from "../../src/util/time.js";
import { setUp } from "./harness.js";

const [TUBE, FILMS, FAR] = ["tube", "films", "far"].map((name) => `${name}.peertube.example`);
const UUID = "7c1e52aa-90d4-4b6f-8e21-000000000007";
const SHORT = "gT4xQm8Rw2zzzzzzzzzzz7";

function withChannel({ host = TUBE, mature = false, ...settings } = {}) {
  const world = setUp("peertube");
  const { clock, client, plugin, sandbox, stage, standIn } = world;
  const fox = stage.add("mossfox", { id: `${host}/c/moss_channel`, mature });
  standIn.settings.set(fox.id, settings);
  return {
    ...world,
    fox,
    poll: (id = fox.id) => clock.run(plugin.listBroadcasts(id)),
    resolve: (url) => clock.run(client.resolve(url)),
    /** The video's link as the first instance shows it. */
    onTube: (video) => standIn.videoUrl(fox, video).replace(host, TUBE),
    called: () => sandbox.requests.map(({ url }) => url.host),
  };
}

it("matches videos, channels and accounts on listed instances", () => {
  const to = (type, id, paths) => paths.map((path) => ({ url: `${TUBE}/${path}`, resolves: { type, id } }));
  checkMatchers(setUp("peertube").plugin, {
    shouldMatch: [
      ...to("content", `${TUBE}/w/${SHORT}`, [`w/${SHORT}`, `w/${SHORT}?start=1m`, `videos/embed/${SHORT}`]),
      ...to("content", `${TUBE}/w/${UUID}`, [`videos/watch/${UUID}`, `api/v1/videos/${UUID}`]),
      ...to("channel", `${TUBE}/c/moss.fox`, [
        "c/Moss.Fox",
        "c/moss.fox/videos?s=1",
        "video-channels/moss.fox/",
      ]),
      ...to("channel", `${TUBE}/c/${UUID}`, [`c/${UUID}`]),
      ...to("channel", `${FAR}/c/moss`, [`c/moss@${FAR}`, `c/moss%40${FAR}/videos`]),
      ...to("channel", `${TUBE}/a/moss`, ["a/moss", "accounts/moss/videos", "a/moss/video-channels"]),
    ],
    shouldNotMatch: [
      TUBE,
      `${TUBE}/w/p/${SHORT}`,
      `${TUBE}/w/short`,
      `${TUBE}/videos/trending`,
      `${TUBE}/c/`,
      `${TUBE}/c/moss%2F..`,
      `${FAR}/c/moss`,
    ],
  });
});

describe("lives", () => {
  it("tells the broadcasts of a permanent live apart, and shows it as waiting between them", async () => {
    const { stage, clock, fox, poll, resolve } = withChannel({ hasPermanentLive: true });
    stage.goLive(fox);
    const [first] = await poll();
    stage.end(fox);
    expect(await resolve(first.url)).toMatchObject({ type: "scheduled", startEstimated: true });
    await clock.advance(HOUR);
    stage.goLive(fox);
    const [second] = await poll();
    expect(second.url).toBe(first.url);
    expect(second.id).not.toBe(first.id);
  });

  it("shows the date of a planned live, until that has passed", async () => {
    const { stage, clock, fox, resolve, onTube } = withChannel();
    const plannedAt = clock.now() + HOUR;
    const url = onTube(stage.schedule(fox, plannedAt));
    const planned = await resolve(url);
    expect(planned).toMatchObject({ type: "scheduled", scheduledStartAt: new Date(plannedAt) });
    expect(planned.startEstimated).toBeUndefined();
    await clock.advance(2 * HOUR);
    expect(await resolve(url)).toMatchObject({ type: "scheduled", startEstimated: true });
  });

  it.each([
    ["private", "the video is private or blocked"],
    ["password", "the video needs a password"],
  ])("says why a %s live is refused", async (access, reason) => {
    const { stage, fox, poll, resolve, onTube } = withChannel({ access });
    await expect(resolve(onTube(stage.goLive(fox)))).rejects.toMatchObject({ code: "UNAVAILABLE", reason });
    expect(await poll()).toEqual([]);
  });

  it("finds a sensitive live, which the instance hides by default", async () => {
    const { stage, fox, poll } = withChannel({ mature: true });
    stage.goLive(fox);
    expect(await poll()).toMatchObject([{ mature: true, category: undefined, languageCode: undefined }]);
  });

  it("shows an unlisted live only by its link", async () => {
    const { stage, fox, poll, resolve, onTube } = withChannel();
    const video = stage.goLive(fox, { unlisted: true });
    expect(await poll()).toEqual([]);
    expect(await resolve(onTube(video))).toMatchObject({ type: "broadcast", unlisted: true });
  });

  it("does not take a live that has ended for one on air", async () => {
    const { stage, clock, client, fox, resolve, onTube } = withChannel({ savesNoReplay: true });
    const video = stage.goLive(fox);
    stage.end(fox);
    await expect(resolve(onTube(video))).rejects.toMatchObject({ code: "UNAVAILABLE" });
    expect((await clock.run(client.streams(onTube(video)))).streams).toEqual({});
  });

  it("gives an account's lives as the account's", async () => {
    const { stage, fox, resolve } = withChannel();
    stage.goLive(fox);
    expect(await resolve(`${TUBE}/a/moss`)).toMatchObject({
      type: "broadcast",
      channel: { id: `${TUBE}/a/moss`, url: `https://${TUBE}/a/moss` },
    });
  });

  it.each([false, true])(
    "reads the large, wide picture, from a list of thumbnails: %s",
    async (listsThumbnails) => {
      const { stage, fox, poll } = withChannel({ listsThumbnails });
      stage.goLive(fox);
      expect((await poll())[0].thumbnail.url).toMatch(`https://${TUBE}/lazy-static/previews/`);
    },
  );

  it.each([
    ["a proxy's 404", () => new Response("404 page not found", { status: 404 }), "NETWORK_CONNECTION"],
    ["an unreadable live", () => Response.json({ total: 1, data: [{ name: "Pond day" }] }), "PARSE_RESPONSE"],
  ])("takes %s for neither offline nor gone", async (_what, fetch, code) => {
    const { plugin, clock, fox } = withChannel();
    await expect(clock.run(plugin.configure({ fetch }).listBroadcasts(fox.id))).rejects.toMatchObject({
      code,
    });
  });
});

describe("federation", () => {
  it("asks a remote channel at its home", async () => {
    const { fox, resolve, called } = withChannel({ host: FILMS });
    expect(await resolve(`${TUBE}/c/moss_channel@${FILMS}`)).toMatchObject({ id: fox.id });
    expect(called()).toEqual([FILMS, FILMS]);
  });

  it("names an unlisted home, and calls nobody", async () => {
    const { resolve, called } = withChannel({ host: FAR });
    await expect(resolve(`${TUBE}/c/moss_channel@${FAR}`)).rejects.toMatchObject({
      code: "HOST_NOT_LISTED",
      host: FAR,
    });
    expect(called()).toEqual([]);
  });

  it.each([true, false])("reads a video at its listed home, where the copy is shown: %s", async (isShown) => {
    const { stage, standIn, fox, resolve, onTube, called } = withChannel({ host: FILMS });
    standIn.showsRemoteVideos = isShown;
    const live = await resolve(onTube(stage.goLive(fox)));
    expect(live).toMatchObject({ url: expect.stringContaining(FILMS), channel: { id: fox.id } });
    expect(called()).toEqual([TUBE, FILMS]);
  });

  it("shows the copy of a video from an unlisted instance, and never calls that one", async () => {
    const { stage, standIn, clock, client, fox, resolve, onTube, called } = withChannel({ host: FAR });
    const url = onTube(stage.goLive(fox));
    expect(await resolve(url)).toMatchObject({
      url,
      channel: { id: fox.id, url: `https://${TUBE}/c/moss_channel@${FAR}` },
    });
    expect((await clock.run(client.streams(url))).streams.best.url).toMatch(`https://${FAR}/`);
    standIn.showsRemoteVideos = false;
    await expect(resolve(url)).rejects.toMatchObject({ code: "HOST_NOT_LISTED", host: FAR });
    expect(called()).toEqual([TUBE, TUBE, TUBE]);
  });

  it("lets no instance speak for another's channel", async () => {
    const { plugin, sandbox, stage, clock, fox } = withChannel();
    stage.goLive(fox);
    const claimingFilms = async (url, init) =>
      new Response((await (await sandbox.fetch(url, init)).text()).replaceAll(TUBE, FILMS));
    const lying = plugin.configure({ fetch: claimingFilms });
    const [live] = await clock.run(lying.listBroadcasts(fox.id));
    for (const item of [live, await clock.run(lying.getContent(live.id))])
      expect(item).toMatchObject({ url: expect.stringContaining(TUBE), channel: { id: fox.id } });
  });
});

describe("recordings and streams", () => {
  it("finds each broadcast's own replay of a permanent live, whatever its title has become", async () => {
    const { plugin, stage, clock, fox, poll } = withChannel({ hasPermanentLive: true });
    const lives = [];
    for (const title of ["Monday", "Tuesday", "Wednesday"]) {
      stage.goLive(fox);
      lives.push(...(await poll()));
      stage.change(fox, { title });
      await clock.advance(7 * MINUTE + 1000);
    }
    const replays = await clock.run(Promise.all(lives.map((live) => plugin.resolveArchive(live))));
    expect(replays.map((replay) => replay?.title.split(" - ")[0])).toEqual(["Monday", "Tuesday", undefined]);
  });

  it("pages through the videos, within the largest page that is allowed", async () => {
    const { plugin, stage, fox } = withChannel();
    const uploads = Array.from(
      { length: 45 },
      (_, index) => stage.upload(fox, { title: `Part ${index}` }).title,
    );
    const titles = [];
    for await (const { title } of paginate((cursor) => plugin.listArchives(fox.id, cursor)))
      titles.push(title);
    expect(titles).toEqual(uploads.toReversed());
    expect((await plugin.listArchives(fox.id, undefined, 500)).items).toHaveLength(45);
  });

  it("offers an upload's playlist and its plain file", async () => {
    const { client, stage, fox, onTube } = withChannel();
    const { streams } = await client.streams(onTube(stage.upload(fox)));
    expect(Object.keys(streams).sort()).toEqual(["360p", "360p_http", "720p", "best", "worst"]);
  });

  it("returns a playlist in object storage unread", async () => {
    const { client, stage, standIn, fox, called } = withChannel({ usesObjectStorage: true });
    stage.goLive(fox);
    expect((await client.streams(standIn.channelUrl(fox))).streams.live.url).toMatch("https://storage.");
    expect(called()).toEqual([TUBE, TUBE]);
  });
});
