import type { Guild } from "discord.js";
import { readActivity } from "../../../admin/activity.js";
import { visibleChannels } from "../../../admin/visible-channels.js";
import type { Outcome } from "../../../announce/reports/decisions.js";
import { escapeUserText } from "../../../cards/text.js";
import { catalogues, type Texts } from "../../../i18n/index.js";
import { parseChannelKey } from "../../../store/keys.js";
import type { Change } from "../../../store/records/activity.js";
import { SECOND } from "../../../util/time.js";
import type { Api } from "../context.js";
import * as routes from "../contract/activity.js";
import { plainLines } from "../plain-text.js";

/** The outcomes in which a card reached the channel. */
const POSTED: readonly string[] = [
  "posted",
  "already-live",
  "late",
  "cooldown",
  "quiet-hours",
  "ping-failed",
  "removed",
  "deleted",
] satisfies Outcome[];
/** Each name costs a request to Discord. */
const MAX_NAMED_MEMBERS = 20;

export function handleActivity(api: Api): void {
  api.openapi(routes.getActivity, async ({ json, var: scope }) => {
    const { member } = scope.actor;
    const texts = catalogues[scope.locale];
    const plain = (text: string): string => plainLines([text], scope).join("");
    const activity = await readActivity(scope.actor, scope.services);
    const outcomes = new Map(Object.entries(texts.admin.status.outcomes));
    const ids = activity.streams.map(({ destinationId }) => destinationId);
    const channels = await visibleChannels(member, ids);
    const streams = activity.streams.map((stream) => {
      const { platform, channelId } = parseChannelKey(stream.channelKey);
      const { outcome, delayMs } = stream;
      return {
        at: new Date(stream.at).toISOString(),
        platform,
        name: stream.profile?.name ?? channelId,
        title: stream.title,
        channel: stream.destinationId,
        channelName: channels.get(stream.destinationId)?.channel.name ?? null,
        outcome,
        posted: POSTED.includes(outcome),
        text: plain(outcomes.get(outcome) ?? outcome),
        delaySeconds: delayMs === undefined ? undefined : delayMs / SECOND,
      };
    });
    const names = await namesOf(activity.changes, member.guild);
    const changes = activity.changes.map((change) => ({
      at: new Date(change.at).toISOString(),
      member: change.userId ?? null,
      memberName: names.get(change.userId ?? "") ?? null,
      action: change.action,
      text: plain(describe(change, texts)),
    }));
    return json({ streams, changes }, 200);
  });
}

/** A member who has left, or whom Discord does not give just now, has no name. */
async function namesOf(changes: readonly Change[], guild: Guild): Promise<Map<string, string | undefined>> {
  const ids = [...new Set(changes.flatMap(({ userId }) => userId ?? []))].slice(0, MAX_NAMED_MEMBERS);
  const members = await Promise.all(ids.map((id) => guild.members.fetch(id).catch(() => undefined)));
  return new Map(ids.map((id, index) => [id, members[index]?.displayName]));
}

function describe({ action, count, watches, fields }: Change, { dashboard, admin, cards }: Texts): string {
  const links = watches.map(({ url }) => escapeUserText(url.replace(/^https?:\/\/(?:www\.)?/, ""), 100));
  const rest = count > links.length ? [cards.andMore(count - links.length)] : [];
  const { comma } = admin.rules;
  return dashboard.changes[action]([...links, ...rest].join(comma), fields.join(comma));
}
