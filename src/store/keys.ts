export interface ChannelAddress {
  platform: string;
  channelId: string;
}

export function channelKey({ platform, channelId }: ChannelAddress): string {
  return `${platform}:${channelId}`;
}

/** Splits at the first colon only, since a channel's id may hold more. */
export function parseChannelKey(key: string): ChannelAddress {
  const colon = key.indexOf(":");
  return { platform: key.slice(0, colon), channelId: key.slice(colon + 1) };
}

export function destinationKey(guildId: string, destinationId: string): string {
  return `${guildId}:${destinationId}`;
}

/** Takes a destination's key, or a bare guild id. */
export function guildIdOf(key: string): string {
  return key.split(":")[0] ?? key;
}
