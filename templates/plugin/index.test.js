// @ts-check
import assert from "node:assert/strict";
import { test } from "node:test";
import { Content, UnifiedClient } from "onair-bot";
import { checkMatchers } from "onair-bot/testing";
import plugin from "./index.js";

const user = { id: "u7", handle: "mossfox" };
const stream = { id: "42", title: "Ferns", since: "2026-12-01T10:00:00Z", user };

/**
 * Looks up a link, with `live` as the site's answer about who is live. No request leaves the process.
 * @param {string} link
 * @param {unknown} [live]
 */
function resolve(link, live) {
  const replies = new Map([
    ["/v1/users/mossfox", user],
    ["/v1/users/u7/live", live],
  ]);
  /** @type {typeof globalThis.fetch} */
  const fetch = async (url) => {
    const reply = replies.get(new URL(String(url)).pathname);
    return reply ? Response.json(reply) : new Response(null, { status: 404 });
  };
  return UnifiedClient.create({ plugins: [plugin.configure({ fetch })] }).resolve(link);
}

test("takes its own links and no others", () => {
  checkMatchers(plugin, {
    shouldMatch: [{ url: "lantern.example/mossfox", resolves: { type: "channel", id: "mossfox" } }],
    shouldNotMatch: ["https://lantern.example/search"],
  });
});

test("a live channel gives its stream", async () => {
  const found = await resolve("lantern.example/mossfox", { stream });
  assert.equal(Content.isBroadcast(found) && found.title, "Ferns");
});

test("an offline channel gives the channel", async () => {
  const found = await resolve("lantern.example/mossfox", { stream: null });
  assert.equal(found.id, "u7");
});

test("a reply that cannot be read is an error, never offline", async () => {
  await assert.rejects(resolve("lantern.example/mossfox", { busy: true }), { code: "PARSE_RESPONSE" });
});

test("an unknown channel is not found", async () => {
  await assert.rejects(resolve("lantern.example/nobody"), { code: "NOT_FOUND" });
});
