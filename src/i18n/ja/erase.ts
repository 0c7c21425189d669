import type { Texts } from "../texts.js";

export const erase: Texts["erase"] = {
  description: "このサーバーについてボットが保存しているデータをすべて消去します",
  question:
    "このサーバーの通知と設定をすべて消去しますか？配信中ロールを外し、ボットのイベントとボードを削除し、配信中のカードを終了表示にします。**元に戻せません。** 先に `/watch export` で控えを保存できます。",
  confirm: "すべて消去",
  cancel: "キャンセル",
  cancelled: "何も消去していません。",
  expired: "確認の期限が切れたため、何も消去していません。もう一度 `/settings erase` を実行してください。",
  working: "消去しています…",
  done: "このサーバーの保存データをすべて消去しました。",
  unfinished:
    "消去を完了できず、データが残っている可能性があります。もう一度 `/settings erase` を実行し、解決しない場合はボットの運営者に連絡してください。",
  left: {
    heading: "次のものは Discord 上で取り消せませんでした。手動で削除してください：",
    liveRole: (role) => `配信中ロール ${role}`,
    event: "予定されたイベント",
    card: (channel) => `${channel} のカード`,
    pin: (channel) => `${channel} のピン留め`,
    name: (channel) => `${channel} の配信中の名前`,
    board: (channel) => `${channel} のボード`,
  },
};
