import type { Texts } from "../../texts.js";

export const status: Texts["admin"]["status"] = {
  overview: (count, live, paused) =>
    `ウォッチ${count}件、配信中${live}件、一時停止中${paused}件。問題のあるもの、最近のものの順に表示します。\`watch\` を指定すると詳細を確認できます。`,
  live: (channel) => `🔴 配信中です。告知先: ${channel}`,
  offline: (channel) => `オフラインです。告知先: ${channel}`,

  checks: (last, next) => `前回の確認: ${last} · 次回の確認: ${next}`,
  notYet: "まだありません",
  soon: "まもなく",
  pushed: "配信開始はプラットフォームからも即時に通知されます。",
  pushFailed: (reason) =>
    `現在プラットフォームから配信開始の通知を受け取れないため、定期確認のみで動作しています。理由: ${reason}`,
  notChecking: "このプラットフォームは現在確認されていません。続く場合はボットの運営者に連絡してください。",
  problems: {
    NOT_FOUND:
      "プラットフォームでこのチャンネルが見つかりません。削除されている場合はウォッチを削除してください。",
    AUTHENTICATION: "ボットの認証情報が拒否されています。運営者は `onair doctor` で確認してください。",
    RATE_LIMIT: "プラットフォームから頻度を下げるよう求められています。確認は自動で再開されます。",
    QUOTA: "このプラットフォームの本日の割り当てを使い切りました。リセット後に再開されます。",
    NETWORK: "プラットフォームが応答していません。再試行を続け、その間カードは終了になりません。",
    PARSE: "プラットフォームの応答を読み取れません。続く場合は運営者がボットを更新してください。",
    UNAVAILABLE:
      "プラットフォームに確認を拒否されているか、無効になっている非公式の経路が必要です。どちらかはボットのログで確認できます。",
    CORRUPT: "このチャンネルの保存データが壊れています。運営者はログを確認してください。",
  },
  hostDown: (host) =>
    `${host} が応答していません。再試行を続け、その間カードは終了になりません。ほかのホストは通常どおり確認します。`,
  otherProblem: "前回の確認に失敗しました。再試行を続けます。続く場合はボットの運営者に連絡してください。",

  paused: (reason) => `⏸️ 一時停止中: ${reason}`,
  retry: (when) => `解決しだい再開します。解決しなくても ${when} に再試行します。`,
  lacks: (needs) => `そのチャンネルでボットに ${needs} を付与してください。`,
  platformOff: (variables) =>
    `プラットフォームが無効です。運営者が ${variables} を設定すると有効になります。`,
  unofficialOff: (variable) =>
    `このプラットフォームには非公式の経路が必要ですが、運営者が ${variable} で無効にしています。`,
  timedOut: (when) =>
    `ボットはこのサーバーでタイムアウト中です（終了: ${when}）。モデレーターが解除することもできます。`,
  hostNotListed: (host, variable) =>
    `${host} は接続を許可されたホストから外れたため、カードはそのままになります。運営者が ${variable} に再び追加すると再開します。`,
  pluginGone: "このボットはそのプラットフォームに対応しなくなりました。ウォッチを削除してください。",
  boardGone:
    "ボードのチャンネルが削除されています。別のチャンネルで `/watch board` を実行するか、`off: True` で終了してください。",
  boardDeleted: "ボードが削除されたか、そのスレッドがロックされています。`/watch board` で再設置できます。",
  boardHeld: (when) =>
    `Discord がボードの編集を制限しています（公開されたメッセージなど）。${when} に更新します。`,
  oldBoardStays: (channel, reason) => `${channel} の古いボードを削除できませんでした。${reason}`,
  serverCorrupt:
    "このサーバーのボード、イベント、配信中ロールの保存データが壊れています。運営者はログを確認してください。",
  needsInServer: (needs) => `このサーバーでボットに ${needs} を付与してください。`,
  cannotManage: (role) =>
    `${role} を付与・解除できません。ボットに**ロールの管理**を付与し、ボットのロールをその上に置いてください。`,
  memberLeft: (member) =>
    `${member} はこのサーバーにいません。\`/watch edit member:\` で別のメンバーを指定してください。`,
  roleHeldBefore: (member, role) => `${member} は配信前から ${role} を持っていたため、終了後も解除しません。`,
  noPing:
    "`role` がなしに設定されているか、ロールが削除されたため、誰にも通知しません。`/watch edit role:` で設定できます。",
  restrictedPing: (role) =>
    `${role} は誰でもメンションできるロールではありません。設定した人が権限を失っても、ボット自身の **@everyone にメンション**の権限で通知を続けます。止めるには \`role\` を変更してください。`,
  tagGone:
    "フォーラムのタグが削除されたため、タグなしで投稿します。`/watch edit tag:` で別のタグを選んでください。",
  postArchived: (reason) => `フォーラムの投稿を削除できなかったため、代わりにクローズしました。${reason}`,
  unanswered: "Discord が正常に応答していません。再試行を続けます。",
  errorCode: (code) => `エラーコード: ${code}。`,
  extraFailed: (feature, reason) => `\`${feature}\` が動作していません: ${reason}`,
  failures: {
    "no-access": "アクセスできません。ボットに**チャンネルを見る**を付与するか、スレッドに追加してください。",
    "missing-permission": "権限が不足しています。ボットのロールと順位、チャンネルの権限を確認してください。",
    "cannot-embed": "そのチャンネルでボットに**埋め込みリンク**を付与してください。",
    "cannot-read-history": "そのチャンネルでボットに**メッセージ履歴を読む**を付与してください。",
    "channel-deleted":
      "チャンネルが削除されています。`/watch edit channel:` で別のチャンネルを選んでください。",
    "thread-locked": "スレッドがロックされています。解除するか、別のチャンネルを選んでください。",
    "tag-required": "このフォーラムではタグが必須です。`/watch edit tag:` で設定してください。",
    "limit-reached": "サーバーが Discord の上限に達しています。スレッドやイベントを減らしてください。",
    "target-gone": "メンバー、ロール、またはメッセージが存在しません。ウォッチの設定を確認してください。",
    "two-factor":
      "このサーバーではモデレーションに二要素認証が必要です。Bot を所有するアカウントで有効にしてください。",
    automod: "AutoMod にブロックされました。サーバーの AutoMod のルールを確認してください。",
    rejected: "不明な理由で Discord に拒否されました。ボットの運営者に連絡してください。",
  },

  noDecision: "最近の配信は確認されていません。",
  item: (title, when) => (when ? `「${title}」（${when}）。` : `「${title}」。`),
  latestStream: "最新の配信",
  latestUpload: "最新の動画",
  scheduled: "配信予定",
  reminder: "リマインダー",
  event: "イベント",
  kindIs: (kind) => `種類は ${kind} です。`,
  categoryIs: (category) => `カテゴリーは「${category}」です。`,
  noCategory: "カテゴリーがありません。",
  noTime: "開始時刻が未定のため、リマインダーやイベントはありません。",
  unconfirmed: "配信中であることをプラットフォームで確認できしだい投稿します。",
  cardStale: (reason) => `カードの最後の更新が Discord に拒否されました。${reason}`,
  cardHeld: (when) => `Discord の制限によりカードを待機中です。${when} に再試行します。`,
  followUpFailed: (reason) => `終了のお知らせは投稿されませんでした。${reason}`,
  seePost: "投稿を見る",
  outcomes: {
    posted: "投稿済みです。",
    "already-live": "ウォッチの追加前に始まっていたため、通知なしで投稿しました。",
    late: "開始から30分以上経っていたため、通知なしで投稿しました。",
    cooldown: "クールダウン中のため、通知なしで投稿しました。`/watch edit cooldown:` で短くできます。",
    "quiet-hours":
      "おやすみ時間中のため、通知なしで投稿しました。`/watch pings quiet-hours:` で変更できます。",
    "filtered-category": "カテゴリーのフィルターで除外されました。`/watch edit category:` で変更できます。",
    "filtered-title": "タイトルのフィルターで除外されました。`/watch edit title:` で変更できます。",
    unlisted: "公開されていないため、通知しません。",
    "awaiting-details": "フィルターに必要なタイトルとカテゴリーの取得を待っています。",
    "kind-off": "この種類はオフのため、除外されました。`/watch edit kinds:` で追加できます。",
    paused: "投稿先が一時停止中のため、投稿していません。間に合ううちに解決すれば投稿されます。",
    pending: "まもなく投稿されます。",
    "ping-failed":
      "投稿しましたが、スレッドやフォーラムではロールの人数が多すぎるため通知されませんでした。テキストチャンネルか、人数の少ないロールを使ってください。",
    lapsed: "選んでから15分以内に投稿できなかったため、見送りました。",
    "watch-paused": "ウォッチの一時停止のため、投稿の対象外です。",
    "before-watch": "ウォッチの追加前のものなので、投稿していません。",
    unanswered: "Discord から投稿の確認が取れていません。重複しないように再試行を続けます。",
    removed: "投稿後、`on-end` の設定により終了時に削除しました。",
    over: "投稿する前に終了しました。",
    deleted: "投稿後にカードが削除されました。削除されたカードは再投稿されません。",
    rejected: "カードが Discord に拒否されました。",
  },
  reminders: {
    due: (when) => `${when} に投稿します。`,
    missed: "投稿する前に開始時刻になりました。",
  },
  events: {
    listed: "サーバーのイベント一覧にあります。",
    closed: "Discord で削除または終了されたため、再作成しません。",
    "too-far": "配信まで30日以内になったら作成します。",
    ahead: "まもなく作成します。",
    due: "開始時刻が直前または過去のため、Discord では作成できません。",
    overdue: "配信が2時間以上遅れているため、ありません。",
  },
};
