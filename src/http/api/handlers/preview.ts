import { type PreviewSubject, previewDraft } from "../../../admin/preview-draft.js";
import { warnings, watchNotes } from "../../../admin/status/notes.js";
import { setUpNotes } from "../../../admin/status/set-up-notes.js";
import { collectionOf } from "../../../store/collections.js";
import type { Api } from "../context.js";
import * as routes from "../contract/preview.js";
import { blaming } from "../faults.js";
import { plainLines } from "../plain-text.js";
import { readEdit } from "../read-changes.js";
import { viewOf } from "../show-watches.js";
import { missingField } from "../validation.js";

export function handlePreview(api: Api): void {
  api.openapi(routes.preview, async ({ req, json, var: scope }) => {
    const { actor, services } = scope;
    const given = req.valid("json");
    const edit = readEdit(given, actor);
    const draft = await previewDraft(actor, subjectOf(given), edit, services).catch(blaming(given));
    const view = viewOf(draft.record, scope);
    const notes = warnings([
      draft.refusal?.phrase(view.texts),
      ...watchNotes(draft.watch, view, services.platforms),
      ...setUpNotes(draft.watch, view, services.platforms),
    ]);
    const { platform, channelId } = draft.watch;
    const subject = collectionOf(channelId)?.kind ?? ("streamer" as const);
    return json({ ...draft.cards, platform, subject, warnings: plainLines(notes, scope) }, 200);
  });
}

function subjectOf({ watch, url, channel }: routes.PreviewRequest): PreviewSubject {
  if (watch) return { id: watch };
  if (url && channel) return { url, destinationId: channel };
  throw missingField(url ? "channel" : "watch");
}
