import type { Texts } from "../texts.js";

export const help: Texts["help"] = {
  description: "ボットでできることを表示します",
  intro: "配信リンクをカードで表示し、配信の開始をお知らせします。",
  forMembers: "全員向け",
  memberCommands: {
    "stream resolve": "リンクのカードを表示",
    "stream live": "チャンネルが配信中か確認",
    "stream search": "配信や動画を検索",
    "stream platforms": "対応サイトの一覧",
    "follow add": "配信者の配信開始を DM で知らせます",
  },
  forAdmins: "管理者向け",
  watchCommands: {
    "watch add": "配信者の通知をチャンネルに追加",
    "watch list": "通知する配信者の一覧",
    "watch status": "投稿されなかった理由を確認",
    "watch import": "ファイルから配信者をまとめて追加",
    "watches edit": "複数のウォッチをまとめて変更",
    dashboard: "管理用のウェブページを開く（有効な場合）",
  },
  settingsCommands: {
    "settings show": "このサーバーの設定を表示",
    "settings erase": "このサーバーの保存データをすべて消去",
  },
  policy: "プライバシーポリシー",
  erasure: "ご自身の ID の消去は、ボットの運営者に依頼してください。",
  greeting: (add, help) =>
    `こんにちは！配信の開始をお知らせするボットです。管理者は ${add} で配信者を追加できます。使い方は ${help} をご覧ください。`,
  linksOnly: "リンクのみ対応：このボットでは配信を通知できません",
  platformOff: "このボットでは無効です",
};
