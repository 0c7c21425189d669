import type { Texts } from "../../texts.js";

export const collections: Texts["admin"]["collections"] = {
  notFound: {
    team: (name) => `チーム「${name}」は見つかりませんでした。チームのページからリンクをコピーしてください。`,
    category: (name) =>
      `カテゴリー「${name}」は見つかりませんでした。リンクの末尾をカテゴリーの正確な名前に置き換えてください。`,
  },
  teamTooBig: (size, room) =>
    `このチームのメンバーは${size}人で、1人につきウォッチ1件と数えます。このサーバーに追加できるのはあと${room}件です。`,
  oneStreamerOnly: "`group` と `member` は配信者1人のための設定なので、チームやカテゴリーには使えません。",
  added: {
    team: "メンバーの加入と脱退に合わせて追跡します。いま配信中のメンバーはメンションなしで投稿します。",
    category:
      "すでに配信中のものは投稿しません。`language`、`min-viewers`、`max-per-hour` は `/watch extras` で設定できます。",
  },
  team: (followed, live) => `追跡中のチームメンバー: ${followed}人。配信中: ${live}人。`,
  membersLeftOut: (count) =>
    `サーバーのウォッチ数が上限に達しているため、${count}人のメンバーを追跡していません。ほかのウォッチを削除してください。`,
  category: (used, cap) => `直近1時間に選んだ配信: ${used}件（上限${cap}件）。`,
  capReached: "これ以上の配信はしばらく見送ります。上限は `/watch extras max-per-hour:` で変更できます。",
  notForCategory: (options) => `次の設定はカテゴリーには効果がありません: ${options}。`,
  onlyForCategory: (options) => `次の設定はカテゴリーのウォッチでのみ有効です: ${options}。`,
  notLanguages: (name, given) =>
    `\`${name}\` には \`en, ja\` のような2文字のコードを指定してください。「${given}」は使えません。`,
  notACount: (name, min, max) => `\`${name}\` には${min}から${max}までの整数を指定してください。`,
  scheduleOff:
    "サーバー既定のリマインダーとイベントは、このチャンネルのスケジュールには適用されません。`/watch extras schedules:` で有効にできます。",
  scheduleEmpty: "今後7日間の予定はありません。",
  scheduleUnread:
    "スケジュールを取得できなかったため、リマインダーとイベントが古い可能性があります。再試行を続けます。",
};
