import { readGuild, requireManager } from "../../../admin/actor.js";
import { currentLook, setLook } from "../../../admin/look.js";
import { streamingNotes } from "../../../admin/status/streaming.js";
import { setStreaming, streamingFields } from "../../../admin/streaming.js";
import type { GuildRecord } from "../../../store/records/guild.js";
import type { Api, Scope } from "../context.js";
import * as routes from "../contract/members.js";
import { blaming } from "../faults.js";
import { plainLines } from "../plain-text.js";
import { viewOf } from "../show-watches.js";

export function handleStreaming(api: Api): void {
  api.openapi(routes.getStreaming, async ({ json, var: scope }) =>
    json(showStreaming(await readGuild(scope.actor, scope.services), scope), 200),
  );

  api.openapi(routes.editStreaming, async ({ req, json, var: scope }) => {
    const given = req.valid("json");
    const record = await setStreaming(scope.actor, given, scope.services).catch(blaming(given));
    return json(showStreaming(record, scope), 200);
  });
}

export function handleLook(api: Api): void {
  api.openapi(routes.getLook, async ({ json, var: { actor, services } }) => {
    await requireManager(actor, services);
    return json(currentLook(actor.member), 200);
  });

  api.openapi(routes.editLook, async ({ req, json, var: { actor, actors, services } }) => {
    const given = req.valid("json");
    const avatar = typeof given.avatar === "string" ? Buffer.from(given.avatar, "base64") : given.avatar;
    const look = await setLook(actor, { name: given.name, avatar }, services).catch(blaming(given));
    actors.forget(actor.member.guild.id);
    return json(look, 200);
  });
}

function showStreaming(record: GuildRecord, scope: Scope): routes.Streaming {
  const notes = streamingNotes(viewOf(record, scope), scope.services);
  return { ...streamingFields(record.streaming), problems: plainLines(notes, scope) };
}
