import type { Texts } from "../texts.js";

export const members: Texts["members"] = {
  errors: {
    unknownLink:
      "対応している配信リンクではありません。チャンネル、配信、動画、クリップのリンクを貼ってください。対応サイトは `/stream platforms` で確認できます。",
    collectionLink:
      "チームやカテゴリーのリンクにはカードがありません。管理者は `/watch add` でその配信を通知できます。",
    askToList: (host, platform, variable) =>
      `${host} を ${platform} で使うには、ボットの運営者に ${variable} への追加を依頼してください。`,
    invalidInput: (platform) =>
      `${platform} がその入力を受け付けませんでした。内容を確認してもう一度お試しください。`,
    notFound: (platform) =>
      `${platform} でそのリンク先が見つかりません。つづりを確認してください。非公開、名前の変更、削除の可能性もあります。`,
    credentials: (platform) =>
      `${platform} がボットの認証情報を拒否しました。ボットの運営者に \`onair doctor\` での確認を依頼してください。`,
    rateLimited: (platform, when) =>
      `${platform} へのリクエストが多すぎます。${when} にもう一度お試しください。`,
    quota: (platform, when) =>
      `本日の ${platform} の割り当てを使い切りました。${when} にもう一度お試しください。`,
    network: (platform) => `${platform} が応答しません。1分ほど待ってからお試しください。`,
    unreadable: (platform) =>
      `${platform} の応答を読み取れませんでした。時間をおいて試し、続く場合はボットの運営者に連絡してください。`,
    unknownPlatform: (platform) =>
      `このボットに ${platform} というプラットフォームはありません。\`/stream platforms\` で一覧を確認できます。`,
    platformOff: (platform, variables) =>
      `このボットでは ${platform} が無効です。ボットの運営者が ${variables} を設定すると有効になります。`,
    unofficialOff: (platform, variable) =>
      `その操作には ${platform} が公開していない経路が必要です。このボットでは、運営者が ${variable} でそれを無効にしています。`,
    unsupported: (platform, reason) =>
      `${platform} ではその操作はできません。${reason}\n各プラットフォームでできることは \`/stream platforms\` で確認できます。`,
    unavailable: (platform, reason) =>
      `${platform} がボットへの表示を許可していません（${reason}）。ブラウザでリンクを開いてください。`,
    corrupt:
      "保存データが破損しているため、何も変更していません。ボットの運営者にログの確認とバックアップからの復元を依頼してください。",
    notSaved:
      "保存できなかったため、何も変更されていません。もう一度試し、続く場合はボットの運営者に連絡してください。ディスクやデータベースに問題がある可能性があります。",
    databaseDown: "ボットのデータベースが応答していません。少し待ってからもう一度お試しください。",
    twoFactor:
      "このサーバーではその操作に二要素認証（2FA）が必要です。ボットを所有する Discord アカウントで 2FA を有効にするよう、運営者に依頼してください。",
    forbidden: "Discord に操作を拒否されました。サーバー管理者にボットの権限の確認を依頼してください。",
    denied: "ここではそのコマンドを使えません。必要な場合はサーバー管理者に相談してください。",
    outdated: "そのコマンドは古くなっています。Discord を再読み込みしてお試しください。",
    tooFast: (limit, when) => `コマンドは1分間に ${limit} 回までです。${when} にもう一度お試しください。`,
    unknown:
      "ボット側で問題が発生しました。もう一度試し、続く場合はボットの運営者にログの確認を依頼してください。",
  },

  commands: {
    stream: "配信、動画、クリップを調べます",
    resolve: "配信、動画、クリップ、チャンネルのカードを表示します",
    live: "チャンネルが配信中かどうかを確認します",
    search: "配信や動画を検索します",
    videos: "チャンネルの最新のアーカイブと動画を表示します",
    clips: "チャンネルのクリップを表示します",
    qualities: "配信や動画で選べる画質を表示します",
    platforms: "対応プラットフォームと、それぞれでできることを表示します",
    url: "配信、動画、クリップ、チャンネルのリンク",
    channelUrl: "チャンネル、またはその配信や動画のリンク",
    query: "検索する言葉",
    platform: "検索先（省略するとすべて）",
    status: "配信中、配信予定、終了済みのいずれかに絞り込みます",
    statuses: { live: "配信中", upcoming: "配信予定", ended: "終了済み" },
    contextMenu: "配信カードを表示",
  },

  noLinks:
    "そのメッセージには対応する配信リンクがないか、隠されたリンクしかありません。対応サイトは `/stream platforms` で確認できます。",
  blankQuery: "検索する言葉を入力してください。",
  nothingToSearch: "検索できるプラットフォームが有効になっていません。ボットの運営者が有効にできます。",

  results: (query) => `「${query}」の検索結果`,
  noResults: "見つかりませんでした。別の言葉でお試しください。",
  notSearched: (platforms) => `${platforms} は検索できませんでした`,
  videos: { title: "最新の動画", empty: "このチャンネルに公開中の動画はありません。" },
  clips: { title: "クリップ", empty: "このチャンネルにクリップはありません。" },
  qualities: "画質",
  best: "最高",
  worst: "最低",
  nothingPlaying: "そのリンクでは何も再生されていません。配信中にもう一度お試しください。",

  platforms: {
    title: "プラットフォーム",
    sites: "サイト",
    commands: "コマンド",
  },
};
