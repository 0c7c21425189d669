import type { Texts } from "../texts.js";

export const look: Texts["look"] = {
  commands: {
    look: "このサーバーでのボットの名前や画像を変更します",
    name: "このサーバーでの名前",
    avatar: "PNG、JPEG、GIF、WebP の画像",
    reset: "元に戻す項目",
  },
  summary: (name, hasAvatar) =>
    `このサーバーでの名前は **${name}**、画像は${hasAvatar ? "このサーバー専用" : "通常"}のものです。`,
  badName: (most) => `\`name\` には、表示できる 1〜${most} 文字を 1 行で指定してください。`,
  notAPicture: "そのファイルは PNG、JPEG、GIF、WebP の画像ではありません。",
  tooBig: (megabytes) => `画像が大きすぎます。${megabytes} MB 以下のものを使ってください。`,
  youCannotRename: "ボットの名前を変更するには、あなた自身に**ニックネームの管理**権限が必要です。",
  cannotRename: "名前を変更するには、ボットに**ニックネームの変更**権限が必要です。何も変更していません。",
  tooOften:
    "Discord では画像を続けて何度も変更できません。何も変更していません。10 分ほど後にお試しください。",
  limited: (minutes) =>
    `Discord が変更の頻度を制限しています。何も変更していません。${minutes} 分ほど後にお試しください。`,
  unanswered:
    "Discord から応答がなく、変更されたかどうか分かりません。現在の状態は `/settings look` で確認できます。",
  notInFile:
    "エクスポートには、このサーバー専用の画像は含まれません。`/settings look` でもう一度添付してください。",
  rejected: "その名前または画像は Discord に受け付けられませんでした。何も変更していません。",
};
