import { PlatformPlugin } from "../../src/sdk/index.js";

function channelsOnly(label: string, declared = {}) {
  const name = label.toLowerCase();
  const baseUrl = `https://${name}.example`;
  return PlatformPlugin.create(
    {
      name,
      baseUrl,
      appearance: { label, colour: 0x228b22 },
      arguments: declared,
      matchers: [{ type: "channel", pattern: new RegExp(`^https://${name}\\.example/(?<id>\\w+)$`) }],
    },
    {
      getChannel: async (_rest, id) => ({ id, platform: name, name: id, url: `${baseUrl}/${id}` }),
      search: async () => ({ items: [], hasMore: false }),
    },
  );
}

export const glade = channelsOnly("Glade");
export const thicket = channelsOnly("Thicket", { apiKey: { required: true, help: "A key" } });
