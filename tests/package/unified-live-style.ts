// Uses only the API of unified-live's plugin guide. The package test compiles it against both packages.
import {
  type Archive,
  type ArchiveListOptions,
  AuthenticationError,
  type Broadcast,
  type Channel,
  type Content,
  createQuotaBudgetStrategy,
  createRateLimitHeaderParser,
  createTokenBucketStrategy,
  type Page,
  PlatformPlugin,
  type PluginDefinition,
  type PluginMethods,
  type ResolvedUrl,
  type RestManager,
  TokenManager,
  UnifiedClient,
} from "onair-bot";

function matchUrl(url: string): ResolvedUrl | null {
  const id = /^https:\/\/kite\.example\/watch\/(\d+)$/.exec(url)?.[1];
  return id ? { platform: "kite", type: "content", id } : null;
}

async function get<Data>(rest: RestManager, path: string, query = {}): Promise<Data> {
  return (await rest.request<Data>({ method: "GET", path, query, bucketId: "read" })).data;
}

const methods: PluginMethods = {
  getContent: (rest: RestManager, id: string) => get<Content>(rest, `/items/${id}`),
  getChannel: (rest: RestManager, id: string) => get<Channel>(rest, `/people/${id}`),
  listBroadcasts: (rest: RestManager, id: string) => get<Broadcast[]>(rest, `/people/${id}/live`),
  listArchives: (
    rest: RestManager,
    id: string,
    cursor?: string,
    size?: number,
    options?: ArchiveListOptions,
  ) => get<Page<Archive>>(rest, `/people/${id}/past`, { cursor, size: `${size}`, sort: options?.sort }),
};

const withToken: PluginDefinition = {
  name: "kite",
  baseUrl: "https://api.kite.example",
  matchUrl,
  tokenManager: TokenManager.static("Bearer t"),
  rateLimitStrategy: createTokenBucketStrategy({
    platform: "kite",
    global: { requests: 5, perMs: 1000 },
    parseHeaders: createRateLimitHeaderParser({ limit: "Limit", remaining: "Left", reset: "Reset" }),
  }),
  capabilities: {
    authModel: "apiKey",
    rateLimitModel: "tokenBucket",
    supportsArchiveResolution: false,
    supportsBatchBroadcasts: false,
    supportsBatchContent: false,
    supportsBroadcasts: true,
    supportsClips: false,
    supportsSearch: false,
  },
  fetch: async (url, init) =>
    Response.json({ title: `${url} ${new Headers(init?.headers).get("authorization")}` }),
};

const withQueryKey: PluginDefinition = {
  ...withToken,
  tokenManager: undefined,
  transformRequest: (request) => ({ ...request, query: { ...request.query, key: "k" } }),
  rateLimitStrategy: createQuotaBudgetStrategy({
    platform: "kite",
    dailyLimit: 9,
    costMap: { read: 2 },
    defaultCost: 1,
  }),
};

const refusing: TokenManager = {
  getAuthHeader: () => Promise.reject(new AuthenticationError("kite", { message: "no token" })),
  invalidate: () => {},
};

for (const definition of [withToken, withQueryKey, { ...withToken, tokenManager: refusing }]) {
  const plugin: PlatformPlugin = PlatformPlugin.create(definition, methods);
  const client = UnifiedClient.create({ plugins: [plugin] });
  const link = client.match("https://kite.example/watch/5");
  console.log(
    await plugin.getContent(`${link?.id}`).then(
      ({ title }) => title,
      ({ code }) => code,
    ),
  );
}
