import type { Texts } from "../../texts.js";

export const rules: Texts["admin"]["rules"] = {
  needs: {
    ViewChannel: "チャンネルを見る",
    SendMessages: "メッセージを送信",
    SendMessagesInThreads: "スレッドでメッセージを送信",
    EmbedLinks: "埋め込みリンク",
    ReadMessageHistory: "メッセージ履歴を読む",
    Connect: "接続",
    ManageThreads: "スレッドの管理",
    CreatePublicThreads: "公開スレッドの作成",
    CreateEvents: "イベントを作成",
    PinMessages: "メッセージをピン留め",
    ManageChannels: "チャンネルの管理",
    ManageRoles: "ロールの管理",
    ManageMessages: "メッセージの管理",
    MentionEveryone: "@everyone、@here、全てのロールにメンション",
    ThreadMembership: "プライベートスレッドへの参加",
  },
  comma: "、",
  none: "なし",
  thisServer: "このサーバー",

  needManageServer: "この操作には**サーバー管理**の権限が必要です。",
  needBot: "この操作は、ボットが参加しているサーバーでのみ使えます。",

  tooLong: (option, length, most) => `\`${option}\` が${length}文字あります。${most}文字以内にしてください。`,
  notOneOf: (option, given, values) => `\`${option}\` に「${given}」は使えません。使える値: ${values}`,
  notARole: (option, given) =>
    `\`${option}\` にはロールのIDかメンションを指定してください（指定された値:「${given}」）。`,
  notMinutes: (option, least, most) => `\`${option}\` には${least}〜${most}の整数（分）を指定してください。`,
  bareMinus: (option) => `\`${option}\` では、\`-\` の後に除外する語を書いてください。`,
  filterTooBig: (option, words, length) =>
    `\`${option}\` に指定できるのは、カンマ区切りで${words}語まで、1語${length}文字までです。`,
  cannotWatch: (platform) => `${platform} は配信状況を公開していないため、ウォッチできません。`,
  kindNotOffered: (platform, kinds, offered) =>
    `${platform} では ${kinds} を区別できません。使える種類: ${offered}`,
  tooManyWatches: (limit) =>
    `このサーバーのウォッチは上限の${limit}件に達しています。\`/watch remove\` で減らしてください。`,

  noSuchChannel:
    "そのチャンネルがこのサーバーに見つかりません。ボットが見られるテキスト・アナウンス・フォーラムチャンネルかスレッドを選んでください。",
  botLacks: (needs, channel) =>
    `${channel} に投稿できません。ボットに ${needs} を付与してから、もう一度お試しください。`,
  youCannotPost: (needs, channel) =>
    `あなた自身が ${channel} に投稿できないため、代わりに投稿することはできません。不足: ${needs}`,
  youCannotPing: (role, place) =>
    `あなた自身が ${place} で ${role} にメンションできないため、代わりに通知することはできません。誰でもメンションできるロールを選ぶか、**@everyone にメンション**の権限を持つ人に頼んでください。`,
  youLack: (option, needs) =>
    `\`${option}\` を使うには、あなた自身に ${needs} が必要です。オフにするか、権限を持つ人に頼んでください。`,

  notAForum: (channel) => `${channel} はフォーラムではないため、\`tag\` は指定できません。`,
  noSuchTag: (channel, tags) => `${channel} にそのタグはありません。使えるタグ: ${tags}`,
  tagRequired: (channel, tags) =>
    `${channel} への投稿にはタグが必要です。\`tag\` に次のいずれかを指定してください: ${tags}`,
  moderatedTag: (channel) =>
    `そのタグはモデレーター専用です。あなたとボットの両方に ${channel} での**スレッドの管理**が必要です。`,

  noSuchRole: "そのロールはこのサーバーにありません。別のロールを選んでください。",
  roleManaged: (role) =>
    `${role} は Discord または連携サービスが管理しているため、付与できません。専用のロールを作成してください。`,
  roleHasPermissions: (role) =>
    `${role} には権限があるため、付与しません。権限をすべて外すか、専用のロールを作成してください。`,
  roleHasOverwrite: (role, channel) =>
    `${role} には ${channel} で個別の権限があるため、付与しません。その権限を外すか、専用のロールを作成してください。`,
  youCannotGive: (role) => `${role} を付与させるには、あなた自身に**ロールの管理**の権限が必要です。`,
  roleAboveYou: (role) =>
    `${role} はあなたの最上位ロール以上の順位のため、付与しません。下位のロールを選んでください。`,
  roleAboveBot: (role) =>
    `${role} はボットの最上位ロール以上の順位のため、付与できません。ボットのロールを上に移動してください。`,
};
