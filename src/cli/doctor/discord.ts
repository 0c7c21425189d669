import { type Application, fetchApplication, TokenRefusedError } from "../../app/discord-application.js";
import type { Settings } from "../../app/settings.js";
import { messageOf } from "../../sdk/errors.js";
import type { Clock } from "../../sdk/index.js";
import type { Fetch } from "../../sdk/rest/types.js";
import { SECOND } from "../../util/time.js";
import type { Finding } from "./finding.js";

const PORTAL = "https://discord.com/developers/applications";
const MAX_CLOCK_ERROR_MS = 10 * SECOND;

/** Checks the token, what its application may do, and this host's clock against the date of the reply. */
export async function checkDiscord(settings: Settings, fetch: Fetch, clock: Clock): Promise<Finding[]> {
  let clockFindings: Finding[] = [];
  const tokenFindings = await checkToken(settings, async (input, init) => {
    const sentAt = clock.now();
    const response = await fetch(input, init);
    clockFindings = checkClock(Date.parse(response.headers.get("date") ?? ""), sentAt, clock.now());
    return response;
  });
  return [...tokenFindings, ...clockFindings];
}

/** The reply was dated at some moment between the two, so a slow one is not taken for a wrong clock. */
function checkClock(date: number, sentAt: number, answeredAt: number): Finding[] {
  if (Number.isNaN(date)) return [];
  const subject = "Clock";
  const errorMs = Math.max(sentAt - date, date - answeredAt);
  if (errorMs <= MAX_CLOCK_ERROR_MS) return [{ subject, status: "ok", detail: "It agrees with Discord's." }];
  const detail = `This host is ${Math.round(errorMs / SECOND)} seconds ${sentAt > date ? "ahead of" : "behind"} Discord.`;
  const fix = "Turn on time synchronisation (NTP). Reminders and the lengths of streams follow this clock.";
  return [{ subject, status: "warning", detail, fix }];
}

async function checkToken(settings: Settings, fetch: Fetch): Promise<Finding[]> {
  const { discordToken: token, discordApiUrl: apiUrl } = settings;
  const subject = "Discord token";
  const failed = (detail: string, fix: string): Finding[] => [{ subject, status: "failed", detail, fix }];
  const getToken = `Open your application at ${PORTAL}, press Reset Token under Bot, and set DISCORD_TOKEN to it.`;
  if (!token) return failed("DISCORD_TOKEN holds no token.", getToken);
  try {
    const application = await fetchApplication({ token, apiUrl, fetch });
    return [
      { subject, status: "ok", detail: `It belongs to ${application.name}.` },
      ...checkFeatures(application, settings),
    ];
  } catch (error) {
    if (error instanceof TokenRefusedError) return failed("Discord refused it.", getToken);
    return failed(messageOf(error), "If this host's connection is fine, see https://discordstatus.com.");
  }
}

/** The bot runs without any of these, so none is a failure. */
function checkFeatures(
  { id, canReadMessages, canReadPresences, allowsUserInstall }: Application,
  { memberStreams }: Settings,
): Finding[] {
  const report = (subject: string, isOn: boolean, detail: string, fix: string): Finding =>
    isOn ? { subject, status: "ok", detail: "On." } : { subject, status: "warning", detail, fix };
  const presence = report(
    "Presence intent",
    canReadPresences,
    "Off, so members' Streaming status is not seen.",
    `Turn on Presence Intent at ${PORTAL}/${id}/bot, then restart the bot.`,
  );
  return [
    ...(memberStreams === "on" ? [presence] : []),
    report(
      "Message Content intent",
      canReadMessages,
      "Off, so links in messages get no card.",
      `Turn on Message Content Intent at ${PORTAL}/${id}/bot, then restart the bot.`,
    ),
    report(
      "User install",
      allowsUserInstall,
      "Off, so members cannot add the app to their own account.",
      `Tick User Install at ${PORTAL}/${id}/installation, then restart the bot.`,
    ),
  ];
}
