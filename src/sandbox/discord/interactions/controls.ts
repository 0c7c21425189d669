import { ComponentType, InteractionType } from "discord-api-types/v10";
import type { Member } from "../model/member.js";
import type { Message } from "../model/message.js";
import { Interaction } from "./interaction.js";
import { pickedValues } from "./modal.js";
import { type Entity, Resolved } from "./resolved.js";

export function useControl(
  member: Member,
  source: Message,
  name: string,
  picks: (string | Entity)[],
): Interaction {
  const control = source.controls.find(
    (one) => one.custom_id === name || ("label" in one && one.label === name),
  );
  if (!control || source.deleted) throw new Error(`The message has no control "${name}"`);
  if (!control.custom_id) throw new Error(`"${name}" is a link, which sends no interaction`);
  if (control.disabled) throw new Error(`"${name}" is disabled`);
  if (source.ephemeral && source.interaction?.member !== member)
    throw new Error("The message is someone else's");
  const resolved = new Resolved(member);
  const values = control.type === ComponentType.Button ? undefined : pickedValues(control, picks, resolved);
  const data = { custom_id: control.custom_id, component_type: control.type, values, resolved };
  const type = InteractionType.MessageComponent;
  return new Interaction({ type, member, channel: source.channel, label: name, data, source });
}
