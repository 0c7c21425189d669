import { Refusal } from "../../i18n/refusal.js";
import { readBody } from "../../sdk/rest/transport.js";
import { checkSize } from "../../transfer/read/size.js";
import { SECOND } from "../../util/time.js";

const ATTACHMENT_ORIGINS = ["https://cdn.discordapp.com", "https://media.discordapp.net"];
const TIMEOUT_MS = 30 * SECOND;

/** Fetches an attachment from Discord and nowhere else. A stand-in for Discord serves them beside its API. */
export async function download(url: string, apiUrl: string): Promise<Uint8Array> {
  try {
    if (![...ATTACHMENT_ORIGINS, new URL(apiUrl).origin].includes(new URL(url).origin)) {
      throw new Error("The attachment is not at Discord");
    }
    const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (!response.ok || !response.body) throw new Error(`Discord answered ${response.status}`);
    return await readBody(response, checkSize);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal("not-downloaded", ({ transfer }) => transfer.file.notDownloaded);
  }
}
