import { Precondition } from "@sapphire/framework";
import type { CommandInteraction } from "discord.js";
import { timeTag } from "../../cards/text.js";
import { Refusal } from "./refusal.js";
import { Throttle } from "./throttle.js";

/** More than anyone types, so that it stops only scripts. */
const COMMANDS_PER_MINUTE = 30;

/** Counts each member's commands, all together. Having a position makes it apply to every command. */
export class RateLimitPrecondition extends Precondition {
  readonly #throttle = new Throttle(COMMANDS_PER_MINUTE);

  constructor(context: Precondition.LoaderContext) {
    super(context, { position: 20 });
  }

  override chatInputRun(interaction: CommandInteraction): Precondition.Result {
    const freeAt = this.#throttle.take(interaction.user.id, this.container.services.clock.now());
    if (freeAt === undefined) return this.ok();
    const refusal = new Refusal(({ members }) =>
      members.errors.tooFast(COMMANDS_PER_MINUTE, timeTag(freeAt)),
    );
    return this.error({ message: refusal.message, context: refusal });
  }

  override contextMenuRun(interaction: CommandInteraction): Precondition.Result {
    return this.chatInputRun(interaction);
  }
}
