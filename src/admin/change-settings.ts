import { fingerprint } from "../announce/messages/fingerprint.js";
import { requireDestination } from "../discord/destination.js";
import type { Services } from "../discord/services.js";
import { Refusal } from "../i18n/refusal.js";
import { type GuildRecord, type Locale, WATCH_OPTIONS } from "../store/records/guild.js";
import { type Actor, readGuild, requireManageServer, updateGuild } from "./actor.js";
import { prepareDefaults } from "./defaults.js";
import { applyManagerRole, setException } from "./settings.js";
import { visibleChannels } from "./visible-channels.js";
import { STALE } from "./watch-copies.js";

/** Whatever is left out stays as it is. */
export interface SettingsChange {
  /** The change is refused unless the settings still have this version. */
  version?: string;
  locale?: Locale;
  timeZone?: string | null;
  defaults?: (current: GuildRecord["defaults"]) => GuildRecord["defaults"];
  unfurl?: Partial<GuildRecord["unfurl"]>;
  managerRoleId?: string | null;
  boardId?: string | null;
}

export function settingsVersion({
  locale,
  timeZone,
  defaults,
  unfurl,
  managerRoleId,
  board,
}: GuildRecord): string {
  const values = WATCH_OPTIONS.map(({ key }) => [defaults[key] === undefined, defaults[key]]);
  return fingerprint([locale, timeZone, values, unfurl, managerRoleId, board?.destinationId]);
}

/** Changes any number of settings in one write, or none. As by command, only the board is open to a manager. */
export async function changeSettings(
  actor: Actor,
  { version, boardId, ...change }: SettingsChange,
  services: Services,
): Promise<GuildRecord> {
  const { member } = actor;
  const { locale, timeZone, defaults, unfurl = {}, managerRoleId } = change;
  const before = await readGuild(actor, services);
  if (Object.values(change).some((value) => value !== undefined)) requireManageServer(actor);
  const changeDefaults = defaults && (await prepareDefaults(member, before, defaults));
  const exceptions = Object.entries(unfurl.channels ?? {});
  const channels = await visibleChannels(member, Object.keys(unfurl.channels ?? {}));
  if (boardId && boardId !== before.board?.destinationId) await requireDestination(member, { id: boardId });

  return updateGuild(actor, services, (record) => {
    if (version !== undefined && version !== settingsVersion(record)) throw STALE;
    record.locale = locale ?? record.locale;
    if (timeZone !== undefined) record.timeZone = timeZone ?? undefined;
    // The manager role may not be one that the bot hands out, so each of the two is judged beside the new other.
    if (managerRoleId !== undefined) record.managerRoleId = undefined;
    changeDefaults?.(record);
    if (managerRoleId !== undefined) applyManagerRole(actor, managerRoleId, record);
    record.unfurl.enabled = unfurl.enabled ?? record.unfurl.enabled;
    record.unfurl.hidePreview = unfurl.hidePreview ?? record.unfurl.hidePreview;
    for (const [id, enabled] of exceptions) {
      const channel = channels.get(id)?.channel;
      if (channel) setException(record.unfurl, channel, enabled);
      else if (record.unfurl.channels[id] !== enabled)
        throw new Refusal("no-such-channel", ({ admin }) => admin.rules.noSuchChannel);
    }
    if (boardId === null) delete record.board;
    else if (boardId && boardId !== before.board?.destinationId)
      record.board = { destinationId: boardId, createdAt: services.clock.now() };
    return record;
  });
}
