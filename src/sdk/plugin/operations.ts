import { setMaxListeners } from "node:events";
import { abortable } from "../concurrency.js";
import type { BatchResult, Clip } from "../content.js";
import { NotFoundError, PlatformDisabledError, toSdkError, UnsupportedError } from "../errors.js";
import { abortedError } from "../rest/transport.js";
import type { ArgumentDeclarations } from "./arguments.js";
import { oneByOne, runBatch } from "./batch.js";
import type {
  BatchSizes,
  PluginContext,
  PluginDefinition,
  PluginMethods,
  PluginOperations,
} from "./definition.js";

export const DEFAULT_CONCURRENCY = 4;

type Name = keyof PluginOperations;

/** The operations whose first parameter is an id, or a list of ids. */
const BY_ID = new Set<Name>([
  "getContent",
  "getChannel",
  "listBroadcasts",
  "listArchives",
  "listClips",
  "batchGetBroadcasts",
  "batchGetContents",
  "batchGetChannels",
  "batchGetClips",
]);

interface Binding<Arguments extends ArgumentDeclarations> {
  definition: PluginDefinition<Arguments>;
  methods: PluginMethods<Arguments>;
  context: PluginContext<Arguments>;
  batchSizes: Required<BatchSizes>;
  /** The variables without which the plugin is off. */
  missingVariables: readonly string[];
  /** The methods that run all the same. */
  keyless: PluginMethods<Arguments>;
  signal?: AbortSignal;
}

/** A batch method takes every id at once unless it states a size; its single stand-in takes one. */
export function resolveBatchSizes(declared: BatchSizes, has: (name: Name) => boolean): Required<BatchSizes> {
  const sizeOf = (kind: keyof BatchSizes, name: Name): number =>
    has(name) ? (declared[kind] ?? Number.POSITIVE_INFINITY) : 1;
  return {
    broadcasts: sizeOf("broadcasts", "batchGetBroadcasts"),
    contents: sizeOf("contents", "batchGetContents"),
    channels: sizeOf("channels", "batchGetChannels"),
    clips: sizeOf("clips", "batchGetClips"),
  };
}

/** Gives every operation a body: the plugin's method, a stand-in for it, or a typed refusal. */
export function bindOperations<Arguments extends ArgumentDeclarations>(
  binding: Binding<Arguments>,
): PluginOperations {
  const { definition, context, batchSizes, missingVariables, keyless, signal } = binding;
  const methods = { ...binding.methods, ...keyless };
  const { name: platform, concurrency = DEFAULT_CONCURRENCY } = definition;
  const { listedHosts } = context;
  const groupOf = listedHosts && ((id: string): string => listedHosts.hostOf(id));

  const bind =
    <Parameters extends unknown[], Result>(
      name: Name,
      method: ((rest: PluginContext<Arguments>, ...parameters: Parameters) => Promise<Result>) | undefined,
    ) =>
    async (...parameters: Parameters): Promise<Result> => {
      if (!method)
        throw new UnsupportedError(platform, definition.unsupported?.[name] ?? `${name} is not supported`);
      if (missingVariables.length > 0 && name !== "getStreams" && !keyless[name]) {
        throw new PlatformDisabledError(platform, missingVariables);
      }
      try {
        signal?.throwIfAborted();
        // A plugin that reaches its hosts by other means than `request` is held to the list as well.
        if (listedHosts && BY_ID.has(name))
          for (const id of [parameters[0]].flat()) listedHosts.originOf(String(id));
        return await abortable(method(context, ...parameters), signal);
      } catch (error) {
        throw signal?.aborted ? abortedError(platform, signal) : toSdkError(platform, error);
      }
    };

  const batch =
    <Value>(
      name: Name,
      size: number,
      many: ((rest: PluginContext<Arguments>, ids: string[]) => Promise<BatchResult<Value>>) | undefined,
      one: (id: string) => Promise<Value>,
    ) =>
    async (ids: string[]): Promise<BatchResult<Value>> => {
      const fetchMany = bind(name, many ?? ((_rest, part: string[]) => oneByOne(one)(part)));
      // All hosts are asked at once, and Node would take so many listeners for a leak.
      if (listedHosts && signal) setMaxListeners(0, signal);
      const result = await runBatch({ platform, concurrency, size, fetchMany, groupOf }, ids);
      if (signal?.aborted) throw abortedError(platform, signal);
      return result;
    };

  const getContent = bind("getContent", methods.getContent);
  const getChannel = bind("getChannel", methods.getChannel);
  const listBroadcasts = bind("listBroadcasts", methods.listBroadcasts ?? listThroughBatch(methods));
  const getClip = async (id: string): Promise<Clip> => {
    const content = await getContent(id);
    if (content.type !== "clip") throw new NotFoundError(platform, id);
    return content;
  };

  return {
    getContent,
    getChannel,
    listBroadcasts,
    listArchives: bind("listArchives", methods.listArchives),
    resolveArchive: bind("resolveArchive", methods.resolveArchive),
    listClips: bind("listClips", methods.listClips),
    search: bind("search", methods.search),
    batchGetBroadcasts: batch(
      "batchGetBroadcasts",
      batchSizes.broadcasts,
      methods.batchGetBroadcasts,
      listBroadcasts,
    ),
    batchGetContents: batch("batchGetContents", batchSizes.contents, methods.batchGetContents, getContent),
    batchGetChannels: batch("batchGetChannels", batchSizes.channels, methods.batchGetChannels, getChannel),
    batchGetClips: batch("batchGetClips", batchSizes.clips, methods.batchGetClips, getClip),
    getStreams: bind("getStreams", methods.getStreams),
    readFeed: bind("readFeed", methods.readFeed),
    readFeedDetails: bind("readFeedDetails", methods.readFeedDetails ?? detailsThroughIds(methods)),
    listRecentIds: bind("listRecentIds", methods.listRecentIds),
    listOlderIds: bind("listOlderIds", methods.listOlderIds),
    listShortIds: bind("listShortIds", methods.listShortIds),
    listSchedule: methods.listSchedule && bind("listSchedule", methods.listSchedule),
    getCollection: methods.getCollection && bind("getCollection", methods.getCollection),
    listCategoryBroadcasts:
      methods.listCategoryBroadcasts && bind("listCategoryBroadcasts", methods.listCategoryBroadcasts),
    startPush: bind("startPush", methods.startPush),
    receiveWebhook: bind("receiveWebhook", methods.receiveWebhook),
  };
}

function detailsThroughIds<Arguments extends ArgumentDeclarations>({
  readFeed,
}: PluginMethods<Arguments>): PluginMethods<Arguments>["readFeedDetails"] {
  return readFeed && (async (rest, channelId) => ({ ids: await readFeed(rest, channelId) }));
}

function listThroughBatch<Arguments extends ArgumentDeclarations>({
  batchGetBroadcasts,
}: PluginMethods<Arguments>): PluginMethods<Arguments>["listBroadcasts"] {
  if (!batchGetBroadcasts) return undefined;
  return async (rest, channelId) => {
    const { values, errors } = await batchGetBroadcasts(rest, [channelId]);
    const broadcasts = values.get(channelId);
    if (broadcasts) return broadcasts;
    throw errors.get(channelId) ?? new NotFoundError(rest.platform, channelId);
  };
}
