import { generateKeyPairSync, sign } from "node:crypto";
import { describe, expect, it } from "vitest";
import { kick } from "../../src/plugins/kick/index.js";
import { replay, sample, urlRows } from "./support.js";

const file = (name: string) => sample("kick", name);

const answering = (routes: Parameters<typeof replay>[0]) =>
  kick.configure({
    options: { clientId: "id", clientSecret: "secret" },
    fetch: replay({ "/oauth/token": '{"access_token":"token","expires_in":"5184000"}', ...routes }),
  });

it.each(urlRows("kick"))("matches $url", ({ url, expected }) => {
  expect(kick.match(url)).toEqual(expected);
});

describe("API samples", () => {
  it.each([
    ["channels-live.json", "900000001", "user0001", undefined],
    ["channels-offline.json", "900000059", "user0062", "text-1277"],
  ])("reads %s", async (name, id, slug, description) => {
    const plugin = answering({ "/channels": file(name), "/users": '{"data":[]}' });
    expect(await plugin.getChannel(slug)).toMatchObject({
      id,
      name: slug,
      url: `https://kick.com/${slug}`,
      description,
    });
  });

  it("reads a livestream", async () => {
    expect(
      await answering({ "/livestreams": file("users-livestreams.json") }).listBroadcasts("123"),
    ).toMatchObject([
      {
        title: "My Stream Title",
        category: "My Stream Category",
        viewerCount: 100,
        mature: true,
        tags: ["tag1", "tag2"],
        startedAt: new Date("2022-01-15T03:00:00Z"),
        channel: { id: "123", name: "streamer_123", url: "https://kick.com/streamer-123" },
      },
    ]);
  });

  it("reads recorded livestreams", async () => {
    const plugin = answering({ "/livestreams": file("v2-livestreams-page.json") });
    const { values } = await plugin.batchGetBroadcasts(["900000001", "900000002", "3"]);
    expect([...values.values()]).toMatchObject([[{ viewerCount: 0 }], [{ category: "Just Chatting" }], []]);
  });

  it.each([
    ["error-400-unknown-slug.json", 400, "NOT_FOUND"],
    ["error-401.json", 401, "AUTHENTICATION_INVALID"],
  ])("reads %s", async (name, status, code) => {
    const plugin = answering({ "/channels": { status, body: file(name) } });
    await expect(plugin.getChannel("nobody")).rejects.toMatchObject({ code });
  });

  it("reads the site's livestream", async () => {
    const plugin = answering({
      "/livestream": file("site-v2-livestream.json").replace("[redacted]", "https://stream.kick.com/a.m3u8"),
      ".m3u8": "#EXTM3U\n#EXTINF:2,\na.ts",
    });
    expect(await plugin.getStreams(plugin.inspect("kick.com/someone"))).toMatchObject({
      id: "900000005",
      title: "text-1355",
      category: "EA Sports FC 27",
      entries: [["live", { type: "hls" }]],
    });
  });
});

describe("webhook samples", () => {
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const key = JSON.stringify({ data: { public_key: publicKey.export({ type: "spki", format: "pem" }) } });
  const changed = { type: "changed", channelId: "123456789" };
  const broadcast = {
    title: "Stream Title",
    startedAt: new Date("2025-01-01T00:00:00Z"),
    channel: { id: "123456789", name: "broadcaster_name", url: "https://kick.com/broadcaster_channel" },
  };

  it.each([
    ["webhook-status-started.json", { type: "live", broadcast }],
    ["webhook-status-ended.json", changed],
    ["webhook-metadata-updated.json", changed],
  ])("reads %s", async (name, event) => {
    const [body, timestamp] = [file(name), new Date().toISOString()];
    const headers = new Headers({
      "Kick-Event-Message-Id": "01A",
      "Kick-Event-Message-Timestamp": timestamp,
      "Kick-Event-Signature": sign("sha256", Buffer.from(`01A.${timestamp}.${body}`), privateKey).toString(
        "base64",
      ),
    });
    const request = { method: "POST", headers, body: Buffer.from(body), query: new URLSearchParams() };
    expect(await answering({ "/public-key": key }).receiveWebhook(request)).toMatchObject({
      status: 200,
      deliveryId: "01A",
      events: [event],
    });
  });
});
