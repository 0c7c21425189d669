import { plainHttpWarning } from "../app/dashboard-address.js";
import { loadEnvironment } from "../app/environment.js";
import { loadPlugins } from "../app/load-plugins.js";
import { createRedactor } from "../app/logger.js";
import type { Environment } from "../app/outside-plugins.js";
import { parseSettings, type Settings } from "../app/settings.js";
import { systemClock } from "../sdk/clock.js";
import { type PluginConfiguration, UnifiedClient } from "../sdk/index.js";
import { checkDatabase } from "./doctor/database.js";
import { checkDiscord } from "./doctor/discord.js";
import type { Finding } from "./doctor/finding.js";
import { checkLink, checkPlatform, tryLink } from "./doctor/platforms.js";
import { type FailedLookup, recordedTrial, saveReport } from "./doctor/report.js";
import { checkVariables, noteReads } from "./doctor/variables.js";
import { type OutputOptions, printJson, printTable } from "./output.js";

export interface DoctorOptions extends OutputOptions, Pick<PluginConfiguration, "fetch" | "clock"> {
  environment?: Environment;
  /** The file for the replies that failed. */
  report?: string;
}

const FIX_SETTING = "Correct it in the environment or in .env; .env.example explains every setting.";
const FIX_PLUGIN = "Install or mend it, or take it out of ONAIR_PLUGINS.";

/** Tries the settings, the database, Discord, every platform and each given link, and says how to mend what fails. */
export async function doctorCommand(urls: readonly string[], options: DoctorOptions = {}): Promise<void> {
  const {
    environment = loadEnvironment(),
    fetch = globalThis.fetch,
    clock = systemClock,
    json,
    report,
  } = options;
  const knownVariables = new Set<string>();
  const noted = noteReads(environment, knownVariables);
  const { settings, problems } = parseSettings(noted);
  const loaded = await loadPlugins(noted);
  const plugins = loaded.plugins.map((plugin) => plugin.configure({ fetch, clock }));
  const client = UnifiedClient.create({ plugins });
  const keys = plugins.flatMap(({ arguments: declared, listedHosts }) =>
    declared.filter(({ required, variable }) => required && variable !== listedHosts?.variable),
  );
  const credentials = ["DISCORD_TOKEN", ...keys.map(({ variable }) => variable)];
  const failed: FailedLookup[] = [];
  const trial = report ? recordedTrial(fetch, failed) : tryLink;

  const checks = await Promise.all([
    failures("Setting", [...problems, ...loaded.problems], FIX_SETTING),
    checkVariables(environment, knownVariables, credentials),
    checkDashboard(settings),
    failures("Plugin", loaded.skipped, FIX_PLUGIN),
    // A faulty address has left the default in its place, which is not the database that was meant.
    problems.some((problem) => problem.startsWith("DATABASE_URL")) ? [] : checkDatabase(settings.databaseUrl),
    checkDiscord(settings, fetch, clock),
    ...plugins.map((plugin) => checkPlatform(plugin, trial)),
    ...urls.map((url) => checkLink(client, url, trial)),
  ]);
  const secrets = [settings.discordToken, ...loaded.secrets];
  if (report) {
    const identifying = [
      ...credentials.map((name) => environment[name]?.trim()),
      ...[settings.publicUrl, settings.dashboardUrl].map((url) => url && new URL(url).hostname),
    ];
    checks.push(
      saveReport(report, { failed, environment, secrets: [...secrets, ...identifying], now: clock.now() }),
    );
  }
  // Operators paste these lines when they ask for help, and a plugin's error may quote its key.
  const hide = createRedactor(secrets);
  const findings = checks
    .flat()
    .map((finding) => ({ ...finding, subject: hide(finding.subject), detail: hide(finding.detail) }));
  const ok = findings.every(({ status }) => status !== "failed");

  if (json) printJson({ ok, findings });
  else printTable(findings.flatMap(toRows));
  if (!ok) process.exitCode = 1;
}

function failures(subject: string, details: string[], fix: string): Finding[] {
  return details.map((detail) => ({ subject, status: "failed", detail, fix }));
}

function checkDashboard(settings: Settings): Finding[] {
  const detail = plainHttpWarning(settings);
  return detail ? [{ subject: "Dashboard", status: "warning", detail }] : [];
}

function toRows({ status, subject, detail, fix }: Finding): string[][] {
  return [[status, subject, detail], ...(fix?.split("\n") ?? []).map((line) => ["", "", line])];
}
