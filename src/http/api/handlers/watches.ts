import { readReport } from "../../../admin/actor.js";
import { watchId } from "../../../admin/find-watch.js";
import { pauseReasonsIn } from "../../../admin/status/pause-reason.js";
import { serverWarnings } from "../../../admin/status/server.js";
import { editCopies, removeCopies } from "../../../admin/watch-copies.js";
import { WATCH_GONE, type WatchEdit } from "../../../admin/watch-editor.js";
import { addWatch } from "../../../admin/watch-operations.js";
import { searchWatches } from "../../../admin/watch-search.js";
import { writeCsv } from "../../../transfer/export.js";
import type { Api, Scope } from "../context.js";
import * as routes from "../contract/watches.js";
import { blaming } from "../faults.js";
import { plainLines } from "../plain-text.js";
import { readEdit } from "../read-changes.js";
import { showWatches, stateOf, statusOf, viewOf } from "../show-watches.js";

export function handleWatches(api: Api): void {
  api.openapi(routes.listWatches, async ({ req, json, var: scope }) => {
    const { actor, services } = scope;
    const { channel: destinationId, state, offset, limit, ...query } = req.valid("query");
    const server = await readReport(actor, services);
    const view = viewOf(server.guild, scope);
    const pauseReasonOf = pauseReasonsIn(view, services);
    const found = searchWatches(actor.member, server.watches, { ...query, destinationId }, services).filter(
      (report) => !state || stateOf(report, pauseReasonOf(report)) === state,
    );
    const watches = await showWatches(found.slice(offset, offset + limit), view, scope);
    const problems = plainLines(serverWarnings(server, view), scope);
    return json({ watches, total: found.length, problems }, 200);
  });

  api.openapi(routes.addWatch, async ({ req, json, var: scope }) => {
    const given = req.valid("json");
    const input = { ...readEdit(given, scope.actor), url: given.url, channel: { id: given.channel } };
    const { watch, isNew } = await addWatch(scope.actor, input, scope.services).catch(blaming(given));
    return json(await detailOf(watchId(watch), scope), isNew ? 201 : 200);
  });

  api.openapi(routes.getWatch, async ({ req, json, var: scope }) =>
    json(await detailOf(req.valid("param").watch, scope), 200),
  );

  api.openapi(routes.editWatch, async ({ req, json, var: scope }) => {
    const { version, ...changes } = req.valid("json");
    const copy = { id: req.valid("param").watch, version, edit: readEdit(changes, scope.actor) };
    const [saved] = await editCopies(scope.actor, [copy], scope.services).catch(blaming(changes));
    return json(await detailOf(saved && watchId(saved), scope), 200);
  });

  api.openapi(routes.removeWatch, async ({ req, body, var: { actor, services } }) => {
    await removeCopies(actor, [{ id: req.valid("param").watch, ...req.valid("query") }], services);
    return body(null, 204);
  });

  api.openapi(routes.editWatches, async ({ req, json, var: scope }) => {
    const { actor, services } = scope;
    const { watches, changes: shared = {} } = req.valid("json");
    // Equal changes share an edit, so that Discord is asked about their channel once.
    const edits = new Map<string, WatchEdit>();
    const copies = watches.map(({ changes = shared, ...copy }) => {
      const key = JSON.stringify(changes);
      const edit = edits.get(key) ?? readEdit(changes, actor);
      edits.set(key, edit);
      return { ...copy, edit };
    });
    const saved = await editCopies(actor, copies, services).catch(blaming(shared));
    const server = await readReport(actor, services);
    const byId = new Map(server.watches.map((report) => [watchId(report.watch), report]));
    const reports = saved.flatMap((watch) => byId.get(watchId(watch)) ?? []);
    return json({ watches: await showWatches(reports, viewOf(server.guild, scope), scope) }, 200);
  });

  api.openapi(routes.removeWatches, async ({ req, json, var: { actor, services } }) => {
    const removed = await removeCopies(actor, req.valid("json").watches, services);
    const file = Buffer.from(writeCsv(new Map([[actor.member.guild.id, removed]]))).toString("base64");
    return json({ removed: removed.watches.length, file }, 200);
  });
}

async function detailOf(id: string | undefined, scope: Scope): Promise<routes.WatchDetail> {
  const server = await readReport(scope.actor, scope.services);
  const view = viewOf(server.guild, scope);
  const report = server.watches.find(({ watch }) => watchId(watch) === id);
  const [watch] = await showWatches(report ? [report] : [], view, scope);
  if (!report || !watch) throw WATCH_GONE;
  return { ...watch, status: await statusOf(report, view, scope) };
}
