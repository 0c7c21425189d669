import { DAY, MINUTE } from "../util/time.js";
import type { Show, StreamerView } from "./page/client/protocol.js";
import type { StreamerControls } from "./page/index.js";
import type { PlatformName, PlatformSandbox } from "./platforms/index.js";
import type { Streamer } from "./platforms/stage.js";
import type { PlatformStandIn } from "./platforms/stand-in.js";

const PLATFORM_LABELS: Record<PlatformName, string> = {
  twitch: "Twitch",
  youtube: "YouTube",
  kick: "Kick",
  twitcasting: "TwitCasting",
  bilibili: "Bilibili",
  niconico: "Niconico",
  picarto: "Picarto",
  showroom: "SHOWROOM",
  chzzk: "CHZZK",
  soop: "SOOP",
  owncast: "Owncast",
  peertube: "PeerTube",
};

interface Part {
  handle: string;
  name: string;
  viewers: number;
  show: Show;
  /** Several make a simulcast. */
  on: PlatformName[];
}

const SOLO: Part = {
  handle: "mossfox",
  name: "Mossfox",
  on: ["twitch"],
  viewers: 1284,
  show: { title: "Building a cabin in the hills", category: "Minecraft" },
};
const SIMULCASTER: Part = {
  handle: "junipersynth",
  name: "Juniper",
  on: ["twitch", "youtube", "kick"],
  viewers: 412,
  show: { title: "Synths at sunset", category: "Music" },
};
const ALREADY_LIVE: Part = {
  handle: "emberowl",
  name: "Emberowl",
  on: ["twitch"],
  viewers: 3260,
  show: { title: "Stargazing from the ridge", category: "Science & Technology" },
};
const OTHERS: Part[] = [
  {
    handle: "pixelheron",
    name: "Pixelheron",
    on: ["youtube"],
    viewers: 530,
    show: { title: "Pixel art from scratch", category: "Education" },
  },
  {
    handle: "tidecaller",
    name: "Tidecaller",
    on: ["kick"],
    viewers: 96,
    show: { title: "Sailing the north coast", category: "IRL" },
  },
  {
    handle: "yoru_tsuki",
    name: "夜月",
    on: ["twitcasting"],
    viewers: 218,
    show: { title: "深夜のまったり雑談", category: "雑談" },
  },
  {
    handle: "qingzhu",
    name: "青竹",
    on: ["bilibili"],
    viewers: 8800,
    show: { title: "一起画山水", category: "绘画" },
  },
  {
    handle: "komorebi",
    name: "こもれび",
    on: ["niconico"],
    viewers: 74,
    show: { title: "朝のピアノ練習", category: "演奏してみた" },
  },
  {
    handle: "inkmarten",
    name: "Inkmarten",
    on: ["picarto"],
    viewers: 38,
    show: { title: "Inking page twelve", category: "Comic" },
  },
  {
    handle: "hoshi_suzume",
    name: "星すずめの部屋",
    on: ["showroom"],
    viewers: 840,
    show: { title: "夕方の歌配信", category: "music" },
  },
  {
    handle: "dalbit",
    name: "달빛수달",
    on: ["chzzk"],
    viewers: 1520,
    show: { title: "별밭 농사 셋째 날", category: "Star Farmers" },
  },
  {
    handle: "solbaram",
    name: "솔바람",
    on: ["soop"],
    viewers: 310,
    show: { title: "한강 밤 산책", category: "여행" },
  },
  {
    handle: "reedwren",
    name: "Reedwren Radio",
    on: ["owncast"],
    viewers: 17,
    show: { title: "Field recordings from the marsh", category: "" },
  },
  {
    handle: "slatebadger",
    name: "Slatebadger",
    on: ["peertube"],
    viewers: 26,
    show: { title: "Repairing a valve radio", category: "How To" },
  },
];

/** An invented streamer, with an account on one platform or several. */
export class DemoStreamer implements StreamerControls {
  readonly name: string;
  readonly links: StreamerView["links"];
  readonly #accounts: { standIn: PlatformStandIn; account: Streamer }[];
  readonly #viewers: number;
  #show: Show;

  constructor(platforms: PlatformSandbox, { handle, name, viewers, on, show }: Part) {
    const accounts = on.map((platform) => {
      const standIn = platforms.platform(platform);
      return { standIn, account: standIn.stage.add(handle, { name }), platform: PLATFORM_LABELS[platform] };
    });
    this.name = name;
    this.links = accounts.map(({ standIn, account, platform }) => ({
      platform,
      url: standIn.channelUrl(account),
    }));
    this.#accounts = accounts;
    this.#viewers = viewers;
    this.#show = show;
  }

  /** The channel on the first platform. */
  get url(): string {
    return this.links[0]?.url ?? "";
  }

  view(): StreamerView {
    const live = this.#accounts.some(({ account }) => account.live);
    return {
      name: this.name,
      links: this.links,
      show: this.#show,
      live,
      hasClips: this.#clipped !== undefined,
    };
  }

  stream(show: Show = this.#show, startedAt?: number): void {
    this.#show = show;
    for (const [index, { standIn, account }] of this.#accounts.entries()) {
      const viewers = Math.round(this.#viewers / (index + 1));
      if (account.live) standIn.stage.change(account, show);
      else standIn.stage.goLive(account, { ...show, viewers, startedAt });
    }
  }

  /** A viewer makes a clip. */
  clip(): void {
    const clipped = this.#clipped;
    clipped?.standIn.stage.clip(clipped.account, `Best of: ${this.#show.title}`);
  }

  get #clipped(): { standIn: PlatformStandIn; account: Streamer } | undefined {
    return this.#accounts[this.links.findIndex(({ platform }) => platform === PLATFORM_LABELS.twitch)];
  }

  end(): void {
    for (const { standIn, account } of this.#accounts) standIn.stage.end(account);
  }
}

export interface Cast {
  /** Offline, on one platform. */
  solo: DemoStreamer;
  /** Offline, on three platforms at once. */
  simulcaster: DemoStreamer;
  /** Has been live for a while, so that there is something to look up. */
  alreadyLive: DemoStreamer;
  /** One on each remaining platform. */
  others: DemoStreamer[];
  /** A team of the first three, and the category of the one who is live. */
  teamUrl: string;
  categoryUrl: string;
}

export function castStreamers(platforms: PlatformSandbox, now: number): Cast {
  const cast = (part: Part): DemoStreamer => new DemoStreamer(platforms, part);
  const alreadyLive = cast(ALREADY_LIVE);
  alreadyLive.stream(ALREADY_LIVE.show, now - 47 * MINUTE);
  const streamers = {
    solo: cast(SOLO),
    simulcaster: cast(SIMULCASTER),
    alreadyLive,
    others: OTHERS.map(cast),
  };
  const { stage, directory, schedules } = platforms.platform("twitch");
  const members = [SOLO, SIMULCASTER, ALREADY_LIVE].flatMap(({ handle }) => stage.byHandle(handle) ?? []);
  directory.addTeam("nightowls", members, "Night Owls");
  directory.addCategory(ALREADY_LIVE.show.category);
  const solo = stage.byHandle(SOLO.handle);
  for (const inMs of [15 * MINUTE, DAY])
    if (solo) schedules.add(solo, now + inMs, { ...SOLO.show, weekly: true });
  return {
    ...streamers,
    teamUrl: "https://www.twitch.tv/team/nightowls",
    categoryUrl: "https://www.twitch.tv/directory/category/science-and-technology",
  };
}
