import { readGuild, requireManageServer } from "../../../admin/actor.js";
import { changeSettings, type SettingsChange, settingsVersion } from "../../../admin/change-settings.js";
import { eraseGuild } from "../../../admin/erase.js";
import { needing, optionNotes } from "../../../admin/status/notes.js";
import { parseTimeZone } from "../../../admin/text-formats.js";
import { Refusal } from "../../../i18n/refusal.js";
import { effectiveOptions, type GuildRecord, WATCH_OPTIONS } from "../../../store/records/guild.js";
import type { Api, Scope } from "../context.js";
import * as routes from "../contract/settings.js";
import { atField, Fault, fieldAtFault } from "../faults.js";
import { plainLines } from "../plain-text.js";
import { readOptions, withoutOptions } from "../read-changes.js";
import { showOptions, viewOf } from "../show-watches.js";

export function handleSettings(api: Api): void {
  api.openapi(routes.getSettings, async ({ json, var: scope }) =>
    json(showSettings(await readGuild(scope.actor, scope.services), scope), 200),
  );

  api.openapi(routes.editSettings, async ({ req, json, var: scope }) => {
    const given = req.valid("json");
    const record = await changeSettings(scope.actor, readChange(given, scope), scope.services).catch(
      (error: unknown) => {
        const field = fieldAtFault(error, { ...given, ...given.defaults });
        const isOption = WATCH_OPTIONS.some(({ name }) => name === field);
        throw new Fault(error, isOption ? `defaults.${field}` : field && field in given ? field : undefined);
      },
    );
    return json(showSettings(record, scope), 200);
  });

  api.openapi(routes.eraseServer, async ({ req, body, var: { actor, services } }) => {
    requireManageServer(actor);
    if (req.valid("json").confirm.trim() !== actor.member.guild.name)
      throw new Fault(new Refusal("wrong-name", ({ dashboard }) => dashboard.wrongName), "confirm");
    await eraseGuild(actor, services);
    return body(null, 204);
  });
}

function readChange(given: routes.SettingsChanges, { actor }: Scope): SettingsChange {
  const { version, language, "time-zone": zone, defaults, reset, unfurl, board } = given;
  const options = readOptions(defaults ?? {}, actor, "defaults.");
  return {
    version,
    locale: language,
    timeZone: zone === undefined || zone === null ? zone : atField("time-zone", () => parseTimeZone(zone)),
    defaults: (defaults ?? reset) && ((current) => ({ ...withoutOptions(current, reset), ...options })),
    unfurl: unfurl && { ...unfurl, hidePreview: unfurl["hide-preview"] },
    managerRoleId: given["manager-role"],
    boardId: board,
  };
}

function showSettings(record: GuildRecord, scope: Scope): routes.Settings {
  const view = viewOf(record, scope);
  const { enabled, hidePreview, channels } = record.unfurl;
  const notes = [
    !scope.services.canReadMessages && view.texts.admin.settings.noIntent,
    hidePreview && needing("hide-preview", "ManageMessages", view),
    ...optionNotes(effectiveOptions(record, undefined), view),
  ];
  return {
    version: settingsVersion(record),
    language: record.locale,
    "time-zone": record.timeZone ?? null,
    defaults: showOptions(record.defaults),
    unfurl: { enabled, "hide-preview": hidePreview, channels },
    "manager-role": record.managerRoleId ?? null,
    board: record.board?.destinationId ?? null,
    problems: plainLines(notes, scope),
  };
}
