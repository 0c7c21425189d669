import { ButtonStyle, channelMention, MessageFlags } from "discord.js";
import { bareNameOf, gapsIn, lookUpName, soleChannel } from "../../admin/channel-names.js";
import { sourceOf } from "../../admin/find-watch.js";
import { addWatch, type WatchInput } from "../../admin/watch-operations.js";
import { boldNameOf, linkTo } from "../../cards/embed.js";
import { escapeUserText, plain } from "../../cards/text.js";
import { textsFor } from "../../discord/localise.js";
import type { Services } from "../../discord/services.js";
import {
  type AdminCommand,
  type AdminInteraction,
  actorOf,
  answer,
  chosenChannel,
  type Reply,
} from "../../replies/admin-interaction.js";
import type { Press } from "../../replies/custom-id-handler.js";
import { confirmation } from "../../replies/watch-confirmation.js";
import { delayLine } from "../../replies/watch-embed.js";
import { answerButtons } from "../../replies/watch-question.js";
import { collectionOf } from "../../store/collections.js";
import { givenOptions } from "./slash-options.js";
import { typedUrl } from "./url-option.js";

const MAX_BUTTON_LABEL_LENGTH = 80;

type AddInput = Parameters<typeof addWatch>[1];

export async function add(interaction: AdminCommand, services: Services): Promise<void> {
  const url = typedUrl(interaction, services);
  const input = { ...watchInput(interaction), url, channel: chosenChannel(interaction) };
  await interaction.deferReply({ flags: MessageFlags.Ephemeral });
  const name = bareNameOf(url);
  await interaction.editReply(
    await (name ? addByName(interaction, name, input, services) : addLink(interaction, input, services)),
  );
}

async function addByName(
  interaction: AdminCommand,
  name: string,
  input: AddInput,
  services: Services,
): Promise<Reply> {
  const texts = textsFor(interaction);
  const lookup = await lookUpName(actorOf(interaction), name, services);
  const gaps = gapsIn(lookup, texts);
  const sole = soleChannel(lookup);
  if (sole) return addLink(interaction, { ...input, url: sole.url }, services, gaps);

  const candidates = lookup.channels.map(({ platform, name, url }) => {
    const { label } = services.platforms.platform(platform).appearance;
    // The permissions that came with the command may be out of date by the time of the answer.
    const chosen = { ...input, url, channel: { id: input.channel.id } };
    return {
      line: `- ${linkTo(escapeUserText(label, 32), url)} · ${escapeUserText(name, 60)}`,
      label: plain(label, MAX_BUTTON_LABEL_LENGTH),
      style: ButtonStyle.Primary,
      run: (press: Press, current: Services) => addLink(press, chosen, current),
    };
  });
  const question = texts.admin.watches.whichChannel(escapeUserText(name, 64));
  const description = candidates.map(({ line }) => line).join("\n");
  return answer([question, ...gaps], { description }, answerButtons(interaction, candidates, services));
}

async function addLink(
  interaction: AdminInteraction,
  input: AddInput,
  services: Services,
  notes: readonly string[] = [],
): Promise<Reply> {
  const { record, watch, isNew } = await addWatch(actorOf(interaction), input, services);
  const texts = textsFor(interaction);
  const { replies } = texts.admin;
  const name = boldNameOf(sourceOf(watch, services));
  const status = await services.watcher.status(watch);
  const kind = collectionOf(watch.channelId)?.kind;
  const { cannotConfirmChannels } = services.platforms.platform(watch.platform).watching;
  const headlines = [
    (isNew ? replies.added : replies.updated)(name, channelMention(watch.destinationId)),
    ...(status && !watch.paused ? [delayLine(status, texts)] : []),
    ...(isNew && watch.liveWhenAdded ? [replies.alreadyLive] : []),
    ...(isNew && cannotConfirmChannels && !watch.liveWhenAdded ? [replies.unconfirmed] : []),
    ...(isNew && kind ? [texts.admin.collections.added[kind]] : []),
  ];
  return confirmation(interaction, services, { record, watch }, [...headlines, ...notes]);
}

export function watchInput(interaction: AdminCommand): WatchInput {
  const { options } = interaction;
  return {
    options: givenOptions(interaction),
    group: options.getString("group") ?? undefined,
    memberId: options.getUser("member")?.id,
    tag: options.getString("tag") ?? undefined,
  };
}
