import type { ResolvedUrl } from "../content.js";
import { ValidationError } from "../errors.js";
import type { ListedHosts } from "../rest/listed-hosts.js";
import type { RestManager } from "../rest/manager.js";
import type { RequestPriority } from "../rest/types.js";
import {
  UNOFFICIAL_ROUTES_VARIABLE,
  type UnofficialRoutes,
  UnofficialRoutesPolicy,
} from "../rest/unofficial-routes.js";
import {
  type ArgumentDeclarations,
  argumentFaults,
  describeArguments,
  missingArguments,
  type PluginArgument,
} from "./arguments.js";
import {
  createContext,
  type PluginConfiguration,
  type RequestChange,
  unattended,
  withRequests,
  withSignal,
} from "./context.js";
import type {
  Appearance,
  BatchSizes,
  PluginCapabilities,
  PluginContext,
  PluginDefinition,
  PluginMethods,
  PluginOperations,
  Watching,
} from "./definition.js";
import { NEUTRAL_COLOUR } from "./definition.js";
import { createLinkReader } from "./link-reader.js";
import { type Matcher, matcherFaults, toResolvedUrl, type UrlMatch } from "./matchers.js";
import { metadataFaults, type PluginMetadata } from "./metadata.js";
import { bindOperations, DEFAULT_CONCURRENCY, resolveBatchSizes } from "./operations.js";

/** Every operation is present. One that the platform lacks throws an `UnsupportedError` with the reason. */
export interface PlatformPlugin<Arguments extends ArgumentDeclarations = ArgumentDeclarations>
  extends PluginOperations {
  readonly name: string;
  readonly rest: RestManager;
  readonly capabilities: PluginCapabilities;
  readonly matchers: readonly Matcher[];
  readonly arguments: readonly PluginArgument[];
  /** Present if the operator lists its hosts. */
  readonly listedHosts?: ListedHosts;
  /** The variables that would turn it on; empty when it is on. */
  readonly missingVariables: readonly string[];
  /** The operations that work although it is off; empty when it is on. */
  readonly keylessOperations: readonly string[];
  readonly metadata: PluginMetadata | undefined;
  readonly unofficial: UnofficialRoutes | undefined;
  readonly appearance: Appearance;
  readonly watching: Watching;
  readonly sampleUrl: string | undefined;
  readonly unsupported: Partial<Record<keyof PluginOperations, string>>;
  readonly batchSizes: Required<BatchSizes>;
  readonly concurrency: number;

  /** Present if it needs something on this machine. Says what it found, or throws what to do. */
  checkReady?(): Promise<string>;
  /** Whether the plugin has that method of its own. */
  has(operation: keyof PluginOperations): boolean;
  match(url: string): ResolvedUrl | null;
  /** Like `match`, with the matcher and its groups. */
  inspect(url: string): UrlMatch | null;
  /** The host of a link that would match if the operator listed that host. */
  unlistedHostOf?(url: string): string | undefined;
  /** Whether `batchGetChannels` finds the channel of this link by the link's id. */
  isBatchableLink(link: UrlMatch): boolean;
  /** A new instance with these options and services, on top of those given before. */
  configure(configuration: PluginConfiguration<Arguments>): PlatformPlugin<Arguments>;
  /** A view of this instance whose calls end when `signal` aborts. */
  withSignal(signal: AbortSignal | undefined): PluginOperations;
  /** A view of this instance for calls that nobody asked for, such as polls. */
  unattended(): PlatformPlugin<Arguments>;
  /** A view of this instance whose calls leave room in the rate limit for more pressing ones. */
  withPriority(priority: RequestPriority): PlatformPlugin<Arguments>;
  /** A view of this instance whose requests all pass through `change` first. */
  withRequests(change: RequestChange): PlatformPlugin<Arguments>;
}

/** The part of a plugin that differs from one view of it to the next. */
type View<Arguments extends ArgumentDeclarations> = PluginOperations &
  Pick<
    PlatformPlugin<Arguments>,
    "keylessOperations" | "withSignal" | "unattended" | "withPriority" | "withRequests"
  >;

export const PlatformPlugin = {
  create<const Arguments extends ArgumentDeclarations = ArgumentDeclarations>(
    definition: PluginDefinition<Arguments>,
    methods: PluginMethods<NoInfer<Arguments>>,
  ): PlatformPlugin<Arguments> {
    const declared = describeArguments(definition.name, definition.arguments ?? {});
    const faults = [...definitionFaults(definition), ...argumentFaults(declared)];
    if (faults.length > 0) {
      const message = `The plugin "${definition.name}" is not valid: ${faults.join("; ")}`;
      throw new ValidationError("VALIDATION_INVALID_INPUT", message, { platform: definition.name });
    }
    return instantiate(definition, methods, declared, {});
  },
};

const DEFAULT_WATCHING: Watching = {
  intervalSeconds: 60,
  kinds: ["live"],
  allowsPeakViewers: true,
  retentionHours: 24,
};

function definitionFaults<Arguments extends ArgumentDeclarations>(
  definition: PluginDefinition<Arguments>,
): string[] {
  const { name, baseUrl, matchers = [], matchUrl, metadata, keyless, listedHosts } = definition;
  const listing = listedHosts && definition.arguments?.[listedHosts.argument];
  return [
    ...(/^[a-z0-9][\w-]*$/i.test(name) ? [] : ["name may hold only letters, digits, - and _"]),
    ...((baseUrl === undefined ? listedHosts : URL.canParse(baseUrl)) ? [] : ["baseUrl is not a URL"]),
    ...(listedHosts && !listing?.type ? ["listedHosts needs an argument of the type hostList"] : []),
    ...(!keyless || URL.canParse(keyless.url) ? [] : ["keyless.url is not a URL"]),
    ...(matchers.length > 0 === Boolean(matchUrl) ? ["give either matchers or matchUrl"] : []),
    ...matcherFaults(matchers),
    ...metadataFaults(metadata),
  ];
}

/** An operator who has set even part of a key means the official API to be used. */
function keylessMethods<Arguments extends ArgumentDeclarations>(
  { keyless }: PluginDefinition<Arguments>,
  declared: readonly PluginArgument[],
  missingVariables: readonly string[],
  unofficialRoutes: UnofficialRoutesPolicy,
): PluginMethods<Arguments> {
  const hasKey = declared.some(({ required, variable }) => required && !missingVariables.includes(variable));
  if (!keyless || hasKey || missingVariables.length === 0) return {};
  return unofficialRoutes.forbids(new URL(keyless.url), false) ? {} : keyless.methods;
}

function instantiate<Arguments extends ArgumentDeclarations>(
  definition: PluginDefinition<Arguments>,
  methods: PluginMethods<Arguments>,
  declared: readonly PluginArgument[],
  configuration: PluginConfiguration<Arguments>,
): PlatformPlugin<Arguments> {
  const { name, matchers = [], checkReady } = definition;
  const unofficialRoutes = new UnofficialRoutesPolicy(
    name,
    definition.unofficial,
    configuration.unofficialRoutes,
  );
  const context = createContext(definition, declared, configuration, unofficialRoutes);
  const has = (operation: keyof PluginOperations): boolean => methods[operation] !== undefined;
  const batchSizes = resolveBatchSizes(definition.batchSizes ?? {}, has);
  const missingVariables = missingArguments(declared, configuration.options ?? {}).map(
    ({ variable }) => variable,
  );
  if (definition.baseUrl && unofficialRoutes.forbids(new URL(definition.baseUrl), false))
    missingVariables.push(UNOFFICIAL_ROUTES_VARIABLE);
  const through = (
    context: PluginContext<Arguments>,
    keyless: PluginMethods<Arguments>,
  ): PlatformPlugin<Arguments> => {
    const binding = { definition, methods, context, batchSizes, missingVariables, keyless };
    const operations = bindOperations(binding);
    return {
      ...described,
      ...operations,
      keylessOperations: Object.keys(keyless),
      unattended: () => through(unattended(context, unofficialRoutes), {}),
      withPriority: (priority) =>
        through(
          withRequests({ ...context, priority }, (request) => ({ priority, ...request })),
          keyless,
        ),
      withRequests: (change) => through(withRequests(context, change), keyless),
      withSignal: (signal) =>
        signal ? bindOperations({ ...binding, signal, context: withSignal(context, signal) }) : operations,
    };
  };

  const { listedHosts } = context;
  const { inspect, unlistedHostOf } = createLinkReader(definition, listedHosts, context.logger);

  const described: Omit<PlatformPlugin<Arguments>, keyof View<Arguments>> = {
    name,
    rest: context,
    matchers,
    arguments: declared,
    listedHosts,
    missingVariables,
    metadata: definition.metadata,
    unofficial: definition.unofficial,
    appearance: definition.appearance ?? { label: name, colour: NEUTRAL_COLOUR },
    watching: { ...DEFAULT_WATCHING, ...definition.watching },
    sampleUrl: definition.sampleUrl,
    unsupported: definition.unsupported ?? {},
    batchSizes,
    concurrency: definition.concurrency ?? DEFAULT_CONCURRENCY,
    capabilities: {
      supportsBroadcasts: has("listBroadcasts") || has("batchGetBroadcasts"),
      supportsArchives: has("listArchives"),
      supportsArchiveResolution: has("resolveArchive"),
      supportsBatchContent: has("batchGetContents"),
      supportsBatchBroadcasts: has("batchGetBroadcasts"),
      supportsSearch: has("search"),
      supportsClips: has("listClips"),
      supportsStreams: has("getStreams"),
      authModel: (definition.tokenManager ?? definition.transformRequest) ? "apiKey" : "none",
      rateLimitModel: context.rateLimitStrategy?.budget?.model ?? "tokenBucket",
      ...definition.capabilities,
    },
    checkReady: checkReady && (() => checkReady(context)),
    has,
    inspect,
    unlistedHostOf,
    isBatchableLink: definition.isBatchableLink ?? (() => false),
    match: (url) => toResolvedUrl(inspect(url)),
    configure: (next) =>
      instantiate(definition, methods, declared, {
        ...configuration,
        ...Object.fromEntries(Object.entries(next).filter(([, value]) => value !== undefined)),
        options: Object.assign({}, configuration.options, next.options),
      }),
  };
  return through(context, keylessMethods(definition, declared, missingVariables, unofficialRoutes));
}
