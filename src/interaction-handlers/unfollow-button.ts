import { InteractionHandler, InteractionHandlerTypes } from "@sapphire/framework";
import { type ButtonInteraction, MessageFlags } from "discord.js";
import { sourceOf } from "../admin/find-watch.js";
import { idOfFollow, NOT_FOLLOWED, removeFollows } from "../admin/follows.js";
import { boldNameOf } from "../cards/embed.js";
import { UNFOLLOW_PREFIX } from "../cards/stop-button.js";
import { textsFor } from "../discord/localise.js";
import { answer } from "../replies/admin-interaction.js";
import { countUse } from "../replies/count-use.js";

/** "Stop following", on a direct message. It is no `ButtonHandler`, since those answer only in a server. */
export class UnfollowButton extends InteractionHandler {
  constructor(context: InteractionHandler.LoaderContext) {
    super(context, { interactionHandlerType: InteractionHandlerTypes.Button });
  }

  override parse({ customId }: ButtonInteraction): ReturnType<InteractionHandler["parse"]> {
    return customId.startsWith(UNFOLLOW_PREFIX)
      ? this.some(customId.slice(UNFOLLOW_PREFIX.length))
      : this.none();
  }

  override async run(interaction: ButtonInteraction, id: string): Promise<void> {
    const { services } = this.container;
    const refusal = countUse(interaction, services);
    if (refusal) throw refusal;
    await interaction.deferReply({ flags: MessageFlags.Ephemeral });
    const [watch] = await removeFollows(interaction.user.id, (one) => idOfFollow(one) === id, services);
    if (!watch) throw NOT_FOLLOWED;
    const name = boldNameOf(sourceOf(watch, services));
    await interaction.editReply(answer([textsFor(interaction).follow.removed(name)]));
  }
}
