import { expect, it, onTestFinished, vi } from "vitest";
import { connectToDiscord } from "../../src/announce/discord-rest.js";
import { serve } from "../../src/sandbox/serve.js";

it("sends no request that a stall held up, though its timeout has yet to fire", async () => {
  const handler = vi.fn(() => Response.json({}));
  const server = await serve(handler);
  onTestFinished(() => server.close());
  const call = connectToDiscord("token", `${server.origin}/api`);
  const post = () => call({ method: "POST", route: "/channels/1/messages", body: {} });
  await post();

  const heldUp = post();
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 30_000);
  await expect(heldUp.finally(() => clock.mockRestore())).rejects.toThrow("held up");
  await post();
  expect(handler).toHaveBeenCalledTimes(2);
});
