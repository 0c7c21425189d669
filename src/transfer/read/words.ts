import { hasPlaceholder } from "../../cards/template.js";
import { type Column, columnNamed, keyOf } from "../columns.js";

/** A table may name a streamer by platform and name, in place of a link. */
export type Heading = Column | "platform" | "name";

const HEADINGS: Partial<Record<Heading, string>> = {
  url: "リンク 配信URL 配信リンク チャンネルURL アドレス 链接 网址 地址 直播链接 直播间 直播间链接 直播间地址 直播地址 频道链接 링크 주소 방송링크 방송주소 방송URL 채널링크 채널주소 채널URL 방송국주소",
  channel:
    "チャンネル チャンネルID 通知先 通知チャンネル 投稿先 Discordチャンネル 频道 频道ID 通知频道 Discord频道 채널 채널ID 알림채널 Discord채널 디스코드채널",
  role: "ロール ロールID メンション 身份组 身份组ID 角色 역할 역할ID 멘션 멘션역할",
  message: "メッセージ 通知メッセージ 通知文 消息 通知消息 通知内容 메시지 메세지 알림메시지 알림문구",
  category: "カテゴリ カテゴリー 分类 分区 类别 카테고리",
  title: "タイトル 标题 제목",
  kinds: "種類 类型 종류",
  reminder: "リマインダー 提醒 리마인더",
  cooldown: "クールダウン 冷却 冷却时间 쿨다운",
  "on-end": "終了時 结束时 종료시",
  publish: "公開 发布 공지게시",
  thread: "スレッド 子区 스레드",
  event: "イベント 活动 이벤트",
  "notify-button": "通知ボタン 通知按钮 알림버튼",
  "live-role": "配信中ロール 直播身份组 방송중역할",
  pin: "ピン留め 置顶 고정",
  paused: "一時停止 暂停 일시중지 일시정지",
  group: "グループ 分组 그룹",
  member: "メンバー 成员 멤버",
  tag: "タグ 标签 태그",
  platform: "platform site service プラットフォーム サイト 配信サイト 平台 플랫폼 사이트",
  name: "username login handle account user name streamer channelname ユーザー名 アカウント 名前 配信者 用户名 账号 房间号 名称 主播 아이디 계정 사용자명 이름 닉네임 스트리머 채널명",
};

const HEADINGS_BY_KEY = new Map(
  Object.entries(HEADINGS).flatMap(([heading, names]) =>
    names.split(" ").map((name) => [keyOf(name), heading as Heading] as const),
  ),
);

/** A cell that says `{link}` is a message, though its letters are those of a heading. */
export function headingNamed(name: string): Heading | undefined {
  if (hasPlaceholder(name)) return undefined;
  return columnNamed(name) ?? HEADINGS_BY_KEY.get(keyOf(name));
}

/** A name that a link can be made of, which a `Name` or `Streamer` column may not hold. */
export const LOGIN_HEADING =
  /user|login|handle|account|ユーザー|アカウント|用户|账号|房间|아이디|계정|사용자/i;

/** What people write in a cell that they have nothing for. */
export const NOTHING = /^(?:#?n\/a|n\.a\.|[-–—ー－]+|なし|無し|无|없음)$/i;
/** What they write for a filter that lets everything through. */
export const ANYTHING =
  /^(?:any(?:thing)?|all|everything|\*|すべて|全て|全部|指定なし|所有|任意|不限|전체|전부|모두)$/i;

const TRUE =
  /^(?:wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sann|sand|tosi|prawda|pravda|igaz|doğru|истина|істина|ja|oui|sí|sì|sim|tak|да|はい|オン|是|真|开|예|네|켜짐|참|y|✓|✔|○)$/iu;
const FALSE =
  /^(?:falsch|faux|falso|onwaar|falskt|usann|falsk|epätosi|fałsz|nepravda|hamis|yanl[iı]ş|ложь|хибність|nein|non|não|nee|nie|нет|いいえ|オフ|否|假|偽|关|아니요|아니오|꺼짐|거짓|n)$/iu;

/** Spreadsheets write true and false in their own language. Any other text is returned as it is. */
export function inEnglish(truthValue: string): string {
  if (TRUE.test(truthValue)) return "true";
  return FALSE.test(truthValue) ? "false" : truthValue;
}
