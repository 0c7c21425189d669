import type { Texts } from "../../texts.js";

export const design: Texts["admin"]["design"] = {
  wrongFormat: (option, given, format) =>
    `\`${option}\` に「${given}」は使えません。${format}を指定してください。`,
  formats: {
    colour: "`#9146FF` のような色",
    link: "公開サイトの完全な https リンク（プレースホルダーは不可、ボタンでは512文字まで）",
    buttons: "5個までのボタン（それぞれ80文字以内のラベルと、その後に https リンク。プレースホルダーは不可）",
    hours: "`23:00-07:00` のように、異なる開始時刻と終了時刻",
    timeZone: "`Asia/Tokyo` のようなタイムゾーン、または候補のいずれか",
  },
  tooManyRoles: (option, most) => `\`${option}\` に指定できるロールは${most}個までです。`,
  unknownPlaceholder: (words, options, known) =>
    `${options} の ${words} はプレースホルダーではないため、そのまま表示されます。使えるのは ${known} です。`,
  doubleBraces: (typed, options, meant) =>
    `${options} の ${typed} は、値が波かっこ付きで表示されます。波かっこは一重にしてください: ${meant}`,
  kindOff: (options) => `次のオプションは、その種類を \`kinds\` に加えるまで効果がありません: ${options}`,
  endMessageDeleted: "`on-end` がカードを削除する設定の間、`end-message` は表示されません。",
  pictureHidden: "`card-picture` が画像を隠す設定の間、`card-picture-url` は表示されません。",
  quietNeedsRole: "`quiet-hours` は通知を控えるだけですが、このウォッチには通知する相手がいません。",
  noTimeZone: "`/settings time-zone` でタイムゾーンを設定するまで、`quiet-hours` は UTC で判定されます。",
  ownCard: (options) => `カードは ${options} を独自に設定しています。\`/watch test\` で確認できます。`,
  linksRefused:
    "Discord が `card-picture-url` または `card-buttons` を拒否している可能性があります。その間は、それらを省いたカードを表示します。",
  pings: "通知先",
  quietNow: (hours, zone) => `おやすみ時間は ${zone} の ${hours} です。今は通知なしで投稿します。`,
  quietLater: (hours, zone) => `おやすみ時間は ${zone} の ${hours} です。今は時間外です。`,
  timeZone: "タイムゾーン",
};
