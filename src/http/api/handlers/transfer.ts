import { visibleChannels } from "../../../admin/visible-channels.js";
import { explain } from "../../../discord/explain-error.js";
import { catalogues } from "../../../i18n/index.js";
import { Refusal } from "../../../i18n/refusal.js";
import { doubtLines, failureLines, placeholderLines } from "../../../transfer/apply/report.js";
import { exportForAdmin } from "../../../transfer/export.js";
import { importForAdmin } from "../../../transfer/import.js";
import type { Api } from "../context.js";
import * as routes from "../contract/transfer.js";
import { Fault } from "../faults.js";
import { plainLines } from "../plain-text.js";

const FILES = {
  json: { name: "onair.json", type: "application/json" },
  csv: { name: "onair-watches.csv", type: "text/csv; charset=utf-8" },
};

export function handleTransfer(api: Api): void {
  api.openapi(routes.importFile, async ({ req, json, var: scope }) => {
    const { actor, services, locale } = scope;
    const { file, channel, encoding, "dry-run": dryRun } = req.valid("json");
    const bytes = Buffer.from(file, "base64");
    const input = { bytes, encoding, locale, defaultChannel: { id: channel }, dryRun };
    const report = await importForAdmin(actor, services, input).catch((error: unknown) => {
      throw error instanceof Refusal ? new Fault(error, "file") : error;
    });
    const texts = catalogues[locale];
    const doubts = doubtLines(report.doubts, texts);
    const failures = failureLines(report.failures, texts, (error) => explain(error, texts, services));
    const placeholders = report.rows.flatMap(({ row, watch }) => placeholderLines(row, watch.options, texts));
    const ids = report.rows.map(({ watch }) => watch.destinationId);
    const channels = await visibleChannels(actor.member, ids);
    const rows = report.rows.map(({ row, outcome, columns, watch }) => ({
      row: row.number,
      outcome,
      name: watch.profile.name,
      url: watch.profile.url,
      channel: watch.destinationId,
      channelName: channels.get(watch.destinationId)?.channel.name ?? null,
      fields: columns,
    }));
    const shown = {
      added: report.added,
      updated: report.changed,
      unchanged: report.unchanged,
      restored: report.restored > 0,
      rows,
      failures: plainLines(failures, scope),
      notes: plainLines([...doubts, ...placeholders, ...report.notes.map((note) => note(texts))], scope),
    };
    return json(shown, 200);
  });

  api.openapi(routes.exportFile, async ({ req, var: { actor, services } }) => {
    const { format } = req.valid("query");
    const { name, type } = FILES[format];
    const headers = { "Content-Type": type, "Content-Disposition": `attachment; filename="${name}"` };
    return new Response((await exportForAdmin(actor, services))[format], { headers });
  });
}
