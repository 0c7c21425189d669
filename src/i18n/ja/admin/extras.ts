import type { Texts } from "../../texts.js";

export const extras: Texts["admin"]["extras"] = {
  latestChange: "最新の変更のお知らせ",
  latestClip: "最新のクリップ",
  noNotice: "最近はありません。",
  noticePosted: (when) => `${when}に投稿しました。`,
  noticeDeleted: "投稿しましたが、削除されています。",

  pin: "ピン留め",
  pins: {
    off: "ピン留め中のカードはありません。配信中のカードをピン留めします。",
    on: "カードをピン留めしました。終了時に外します。",
    left: "最新のカードは誰かがピン留めを外したため、そのままにします。",
  },
  pinsFull: "チャンネルのピン留めが Discord の上限の250件に達しています。いくつか外してください。",
  stillPinned: (channel, reason) => `${channel} のカードのピン留めを外せませんでした。${reason}`,
  pinElsewhere: "フォーラムではカードごとに投稿が作られるため、`pin` は働きません。",

  name: "チャンネル名",
  nameUsual: "通常の名前です。配信中に変わります。",
  nameChanged: (usual) => `配信中の人を表示しています。終了後は「${usual}」に戻します。`,
  nameOverruled: "誰かがチャンネル名を変更したため、次の配信までそのままにします。",
  nameHeld: (when) => `Discord では名前の変更が10分に2回までのため、次の変更は${when}です。`,
  stillRenamed: (channel, reason) => `${channel} の名前をまだ元に戻せていません。${reason}`,
  renameElsewhere: "スレッドでは `rename` は働きません。",
  renameOff: "`live-name` は `rename` をオンにするまで働きません。",
  unknownInName: (placeholder) =>
    `${placeholder} はそのまま表示されます。\`live-name\` で使えるのは \`{name}\` と \`{channel}\` です。`,
};
