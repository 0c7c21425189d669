import type { Texts } from "../../texts.js";

export const replies: Texts["admin"]["replies"] = {
  added: (name, channel) => `${name} の配信を ${channel} で告知します。`,
  updated: (name, channel) => `${channel} の ${name} のウォッチを更新しました。`,
  removed: (name, channel) => `${channel} での ${name} の告知をやめました。`,
  delay: (delay) => `配信開始からおよそ ${delay} 以内に投稿されます。`,
  delayOrScheduled: (delay, scheduled) =>
    `配信開始からおよそ ${delay} 以内（予定されていた配信は ${scheduled} 以内）に投稿されます。`,
  alreadyLive: "現在配信中です。フィルターに合えば、この配信は通知なしで投稿されます。",
  unconfirmed:
    "このチャンネルが存在するかどうかは、配信が始まるまで確認できません。下のリンクを開いて、つづりを確かめてください。",

  noWatches: "このサーバーにはまだウォッチがありません。`/watch add` で追加できます。",
  noSuchWatch: (typed) =>
    `「${typed}」に一致するウォッチはありません。候補から選ぶか、\`/watch list\` で確認してください。`,
  ambiguous: (typed, count) => `「${typed}」に一致するウォッチが${count}件あります。候補から選んでください。`,
  watchGone: "そのウォッチは移動または削除されています。`/watch list` で確認してください。",
  destinationGone: "そのウォッチの投稿先が見つかりません。`/watch edit channel:` で移動してください。",
  alreadyThere: (channel) =>
    `${channel} には同じ配信者のウォッチがすでにあります。そちらを編集し、こちらは削除してください。`,

  on: "オン",
  off: "オフ",
  minutes: (minutes) => `${minutes}分`,
  inherited: (setting) => `${setting}（サーバーの既定値）`,
  choices: {
    cardPicture: { large: "大", small: "小", hidden: "非表示" },
    onEnd: { summary: "まとめに変える", delete: "削除する", "follow-up": "終了メッセージを投稿する" },
  },

  editText: "文面を編集",
  form: {
    message: "メッセージ",
    categoryFilter: "カテゴリーのフィルター",
    titleFilter: "タイトルのフィルター",
    filterHint: 'カンマ区切り。先頭に - を付けると除外。カンマを含む語句は "" で囲む',
    empty: "空欄にすると既定値を使います",
  },

  listTitle: (count, limit) => `ウォッチ: ${count} / ${limit}件`,
  page: (page, count) => `${page} / ${count} ページ`,
  previous: "前へ",
  next: "次へ",

  sample: { title: "サンプルのタイトル", category: "サンプルのカテゴリー" },

  boardSet: (channel) => `${channel} にボードを投稿し、更新し続けます。`,
  boardOff: "ボードをオフにしました。",

  notify: {
    added: (role) => `${role} を付与しました。今後は通知が届きます。もう一度押すと解除できます。`,
    removed: (role) => `${role} を解除しました。もう一度押すと再び付与されます。`,
    withdrawn: "このボタンは現在使われていません。新しい告知のボタンをお試しください。",
    unsafe: (role) =>
      `${role} に権限が付いたため、付与できません。管理者は \`/watch status\` で理由を確認できます。`,
    unchecked: (role) => `管理者が \`/settings roles\` で確認するまで、${role} は付与できません。`,
    cannot: (role) =>
      `${role} を付与できません。ボットに**ロールの管理**を付与し、ボットのロールを上位にするよう管理者に依頼してください。`,
  },

  moreWarnings: (count) => `ほかに${count}件の警告があります。\`/watch status\` で確認してください。`,
  notes: {
    extraOff: (option, needs, place) =>
      `ボットに ${place} での ${needs} が付与されるまで、\`${option}\` は動作しません。ほかの機能は動作します。`,
    cannotPing: (role, channel) =>
      `ボットは ${channel} で ${role} にメンションできないため、通知は届きません。ボットに **@everyone にメンション**を付与するか、ロールを誰でもメンションできるようにしてください。`,
    noKinds: (offered) =>
      `選んだ \`kinds\` がこのプラットフォームにないため、何も告知されません。使える種類: ${offered}`,
    streamsOnly: (options) =>
      `このウォッチは配信を告知しないため、次の設定は動作しません: ${options}。使うには \`kinds\` に \`live\` を追加してください。`,
    noCategoryPasses:
      "`category` のフィルターに合うカテゴリーがこのプラットフォームにないため、何も告知されません。",
    unknownCategories: (entries, categories) =>
      `${entries} に一致するカテゴリーはこのプラットフォームにありません。\`title\` のフィルターか、次のいずれかを使ってください: ${categories}`,
    noCategories: "このプラットフォームにはカテゴリーがありません。`title` のフィルターを使ってください。",
    cooldownNeedsRole:
      "`cooldown` は通知を控えるための設定ですが、このウォッチには通知する `role` がありません。",
    largeRole:
      "スレッドやフォーラムでは、メンバーがおよそ100人を超えるロールに通知が届かないことがあります。大きなロールにはテキストチャンネルを使ってください。",
    postDeleted:
      "カードを削除するときは、フォーラムの投稿ごと削除します。返信のある投稿は、最終版のカードを残してアーカイブします。",
    postArchived:
      "カードを削除する代わりに、最終版のカードを残してフォーラムの投稿をアーカイブします。ボットに**スレッドの管理**があれば、返信のない投稿は削除します。",
    messageForStreams:
      "`message` は配信に使われます。このウォッチの動画投稿とリマインダーは標準の文面のままです。",
    publishElsewhere: "`publish` はアナウンスチャンネルでのみ動作します。",
    threadElsewhere: "`thread` はテキストチャンネルとアナウンスチャンネルでのみ動作します。",
    noSchedule: (option) =>
      `このプラットフォームは配信予定を公開していないため、\`${option}\` は動作しません。`,
    reminderOff: "リマインダーは `kinds` に `reminder` が含まれる場合のみ送られます。",
    buttonNeedsRole: "`notify-button` には、メンバーが付け外しできる `role` が必要です。",
    halfLinked: "配信中ロールには `live-role` と `member` の両方が必要です。",
    liveRoleOff:
      "`live-role` はオフです。ロールが削除されたり、サーバーやチャンネルで権限が付いたりすると自動でオフになります。権限のないロールを設定し直してください。",
    idleMention:
      "文面内のメンションでは通知されません。通知されるのは `role` と `/watch pings` の設定だけです。",
  },
};
