import type { Texts } from "../texts.js";

export const streaming: Texts["streaming"] = {
  commands: {
    streaming: "配信中のメンバーにロールやカードを付けます",
    role: "配信中に付けるロール",
    channel: "カードの投稿先",
    gate: "このロールを持つメンバーだけを対象にします",
    status: "「配信中」ステータスを対象にします（初期値はオン）",
    voice: "公開ボイスチャンネルの Go Live を対象にします",
    clear: "解除する項目",
  },
  sources: { status: "「配信中」ステータス", voice: "Go Live" },
  off: "配信中のメンバーにロールもカードも付けません。`role` か `channel` を設定するとオンになります。",
  summary: (settings) => `配信中のメンバー：${settings}`,
  now: (count) => `現在 ${count} 人`,
  isStreaming: (name) => `${name} が配信中です！`,
  voiceChannel: "ボイスチャンネル",
  operatorOff:
    "このボットはメンバーの配信を検出しません。運営者に、`MEMBER_STREAMS=on` の設定と、Discord の Developer Portal での **Presence** インテントの有効化を依頼してください。",
  noPresence:
    "このボットは Go Live だけを検出し、「配信中」ステータスは検出しません。運営者に、Discord の Developer Portal で **Presence** インテントを有効にし、`MEMBER_STREAMS=on` で再起動するよう依頼してください。",
  noSource: "`status` と `voice` がどちらもオフのため、誰も対象になりません。",
  gateGone:
    "`/settings streaming` の `gate` ロールが削除されたため、誰も対象になりません。選び直すか解除してください。",
  channelGone: "メンバーのカードの投稿先が見つかりません。`/settings streaming` で選び直してください。",
  roleDropped:
    "配信中のメンバー用のロールが削除されたか権限を持ったため、付与をやめました。`/settings streaming` で選び直してください。",
  needsRoleOrChannel:
    "`role` か `channel` も設定してください。どちらもないと、メンバーに付けるものがありません。",
  gateIsLiveRole: "`role` は `gate` を持つメンバーにだけ付けるため、同じロールにはできません。",
  notATextChannel:
    "メンバーのカードはフォーラムやスレッドには投稿できません。テキストチャンネルを選んでください。",
  setAndCleared: (option) =>
    `\`${option}\` の設定と解除が同時に指定されています。どちらか一方にしてください。`,
};
