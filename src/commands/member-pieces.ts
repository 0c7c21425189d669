import { container } from "@sapphire/framework";
import { StreamCommand } from "./stream/command.js";
import { RateLimitPrecondition } from "./support/rate-limit.js";

export async function loadMemberPieces(): Promise<void> {
  await container.stores.loadPiece({ store: "commands", name: "stream", piece: StreamCommand });
  await container.stores.loadPiece({
    store: "preconditions",
    name: "RateLimit",
    piece: RateLimitPrecondition,
  });
}
