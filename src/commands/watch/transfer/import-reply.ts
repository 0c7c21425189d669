import type { ChatInputCommandInteraction, InteractionEditReplyOptions } from "discord.js";
import { linesWithin } from "../../../cards/text.js";
import { SECOND } from "../../../store/time.js";
import type { Services } from "../../services.js";
import { textsFor } from "../../support/localise.js";
import { withoutMarkdown } from "./text/markdown.js";

const PROGRESS_INTERVAL_MS = 2 * SECOND;
const LONGEST_CONTENT = 2000;

/** The deferred reply to an import, edited as it goes. */
export class ImportReply {
  #lastEdit: Promise<unknown> = Promise.resolve();
  #nextProgressAt = 0;

  constructor(
    private readonly interaction: ChatInputCommandInteraction,
    private readonly services: Pick<Services, "clock" | "logger">,
  ) {}

  /** The import does not wait for it, and goes on if it fails. */
  progress(content: string): void {
    const { clock, logger } = this.services;
    if (clock.now() < this.#nextProgressAt) return;
    this.#nextProgressAt = clock.now() + PROGRESS_INTERVAL_MS;
    this.#lastEdit = this.#edit({ content }).catch((error: unknown) =>
      logger.debug({ err: error }, "An import's progress was not shown"),
    );
  }

  /** If the failures do not fit in a message, all of them go in a file as well. */
  async finish(summary: readonly string[], failures: readonly string[]): Promise<void> {
    const items = failures.map((line) => `- ${line}`);
    const content = [...summary, ...items].join("\n");
    if (content.length <= LONGEST_CONTENT) return this.#edit({ content });
    const pointer = textsFor(this.interaction).transfer.report.attached;
    return this.#edit({
      content: linesWithin([...summary, pointer, ...items], LONGEST_CONTENT).join("\n"),
      files: [{ name: "failed-rows.txt", attachment: Buffer.from(withoutMarkdown(failures.join("\n"))) }],
    });
  }

  async #edit(options: InteractionEditReplyOptions): Promise<void> {
    await this.#lastEdit;
    await this.interaction.editReply({ ...options, allowedMentions: { parse: [] } });
  }
}
