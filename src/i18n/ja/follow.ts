import type { Texts } from "../texts.js";

export const follow: Texts["follow"] = {
  commands: {
    follow: "好きな配信者の配信開始を DM で受け取ります",
    add: "配信者を DM でフォローします",
    remove: "配信者のフォローをやめます",
    list: "フォロー中の配信者を表示します",
    url: "配信者のリンクまたは名前",
    streamer: "フォローをやめる配信者、または `all`",
  },
  added: (name) => `${name} をフォローしました。配信が始まったら DM でお知らせします。`,
  already: (name) => `${name} はすでにフォローしています。`,
  resumed: "DM の送信を再開しました。",
  removed: (name) => `${name} のフォローをやめました。`,
  removedAll: "すべてのフォローをやめました。",
  everyone: "フォロー中の全員",
  stop: "フォローをやめる",
  none: "誰もフォローしていません。`/follow add` で始められます。",
  count: (count, limit) => `フォロー中：${count} 人（最大 ${limit} 人）`,
  suspended:
    "⚠️ 前回の DM が Discord に拒否されたため、送信を止めています。共通のサーバーからの DM を許可してから、いずれかの配信者で `/follow add` を実行してください。30 日後にこの一覧は消去されます。",
  notOneStreamer: "チームまたはカテゴリーのリンクです。配信者 1 人のリンクか名前を指定してください。",
  notFollowed: "その配信者はフォローしていません。`/follow list` で確認できます。",
  off: "ボットの運営者がフォロー機能をオフにしているため、DM は送信されません。",
  tooMany: (limit) => `フォローできるのは ${limit} 人までです。\`/follow remove\` で空きを作ってください。`,
  closed:
    "DM を送れなかったため、何も保存していません。このサーバーの**プライバシー設定**で DM を許可し、ボットをブロックしていないか確認してから、もう一度お試しください。",
  noSharedServer:
    "DM を送るには共通のサーバーが必要です。ボットのいるサーバーに参加してから、もう一度お試しください。",
  tooFast: "今は新しい DM を開始できません。数分後にもう一度お試しください。",
};
