import type { Texts } from "../texts.js";

export const members: Texts["members"] = {
  errors: {
    unknownLink:
      "无法识别这个直播链接。请粘贴频道、直播、视频或剪辑的链接；支持的网站见 `/stream platforms`。",
    collectionLink: "这是团队或分类的链接，没有对应的卡片。管理员可用 `/watch add` 通知其中的直播。",
    askToList: (host, platform, variable) =>
      `要通过 ${platform} 使用 ${host}，请让机器人的运营者把该主机加入 ${variable}。`,
    invalidInput: (platform) => `${platform} 不接受这个输入。请检查后重试。`,
    notFound: (platform) =>
      `在 ${platform} 上找不到这个链接的内容。请检查拼写；它也可能已设为私密、改名或被删除。`,
    credentials: (platform) => `${platform} 拒绝了机器人的凭据。请让机器人的运营者用 \`onair doctor\` 检查。`,
    rateLimited: (platform, when) => `机器人对 ${platform} 的请求过多。请在 ${when} 重试。`,
    quota: (platform, when) => `今天的 ${platform} 配额已用完。请在 ${when} 重试。`,
    network: (platform) => `${platform} 没有响应。请一分钟后重试。`,
    unreadable: (platform) => `无法读取 ${platform} 的响应。请稍后重试；如果一直如此，请告知机器人的运营者。`,
    unknownPlatform: (platform) =>
      `这个机器人没有名为 ${platform} 的平台。可用的平台见 \`/stream platforms\`。`,
    platformOff: (platform, variables) =>
      `这个机器人未启用 ${platform}。运营者设置 ${variables} 后即可启用。`,
    unofficialOff: (platform, variable) =>
      `这个操作需要 ${platform} 未公开的接口，而运营者已通过 ${variable} 将其关闭。`,
    unsupported: (platform, reason) =>
      `${platform} 不支持这个操作。${reason}\n各平台支持的功能见 \`/stream platforms\`。`,
    unavailable: (platform, reason) =>
      `${platform} 不向机器人显示这个内容（${reason}）。请在浏览器中打开链接。`,
    corrupt: "相关的存储数据已损坏，因此没有做任何更改。请让机器人的运营者查看日志并从备份恢复。",
    notSaved:
      "保存失败，没有任何更改。请重试；如果一直如此，请告知机器人的运营者：磁盘或数据库可能已满或不可用。",
    databaseDown: "机器人的数据库没有响应。请稍后重试。",
    twoFactor: "此服务器要求该操作使用双重认证（2FA）。请让运营者为机器人所属的 Discord 账号开启双重认证。",
    forbidden: "Discord 不允许我这样做。请让服务器管理员检查我在这里的权限。",
    denied: "你不能在这里使用这个命令。如有需要，请联系服务器管理员。",
    outdated: "这个命令已过期。请重新加载 Discord 后重试。",
    tooFast: (limit, when) => `每分钟最多可运行 ${limit} 个命令。请在 ${when} 重试。`,
    unknown: "机器人出错了。请重试；如果一直如此，请让机器人的运营者查看日志。",
  },

  commands: {
    stream: "查询直播、视频和剪辑",
    resolve: "显示直播、视频、剪辑或频道的卡片",
    live: "查看频道是否正在直播",
    search: "搜索直播和视频",
    videos: "列出频道最新的回放和视频",
    clips: "列出频道的剪辑",
    qualities: "列出直播或视频的可用画质",
    platforms: "查看支持的平台及各自的功能",
    url: "直播、视频、剪辑或频道的链接",
    channelUrl: "频道的链接，或其直播、视频的链接",
    query: "要搜索的内容",
    platform: "搜索的平台（默认为全部）",
    status: "只看直播中、即将开始或已结束的内容",
    statuses: { live: "直播中", upcoming: "即将开始", ended: "已结束" },
    contextMenu: "显示直播卡片",
  },

  noLinks: "这条消息里没有可识别的直播链接，或只有被隐藏的链接。支持的网站见 `/stream platforms`。",
  blankQuery: "请输入要搜索的内容。",
  nothingToSearch: "没有启用任何可搜索的平台。机器人的运营者可以启用。",

  results: (query) => `“${query}”的搜索结果`,
  noResults: "没有找到结果。请换个词试试。",
  notSearched: (platforms) => `暂时无法搜索 ${platforms}`,
  videos: { title: "最新视频", empty: "这个频道没有公开视频。" },
  clips: { title: "剪辑", empty: "这个频道没有剪辑。" },
  qualities: "画质",
  best: "最高",
  worst: "最低",
  nothingPlaying: "这个链接现在没有可播放的内容。请在开播后重试。",

  platforms: {
    title: "平台",
    sites: "网站",
    commands: "命令",
  },
};
