// The shapes that the page works with. Each route is declared beside its schemas, and is served under /api/v1.

export type { Activity, Change, SeenStream } from "./activity.js";
export type { Channel, Role, Streamer } from "./choices.js";
export type { Problem } from "./common.js";
export type { Key, KeyRequest, NewKey } from "./keys.js";
export type { Look, LookChanges, Streaming, StreamingChanges } from "./members.js";
export type { OptionInfo, OptionList, OptionName, Options, Platform } from "./options.js";
export type { Preview, PreviewRequest } from "./preview.js";
export type { Server, Session } from "./session.js";
export type { Settings, SettingsChanges } from "./settings.js";
export type { ImportReport, ImportRequest } from "./transfer.js";
export type {
  Edited,
  EditMany,
  NewWatch,
  Removed,
  RemoveMany,
  Watch,
  WatchChanges,
  WatchDetail,
  WatchPage,
} from "./watches.js";
