import type { Texts } from "../texts.js";

export const keys: Texts["keys"] = {
  needed: (platform, variables, page) =>
    `이 봇은 ${platform} 링크를 카드로 보여 주지만, 이 기능에는 ${platform} 키가 필요해요. 봇 운영자가 ${page ? `<${page}> 페이지에서 ` : ""}키를 발급받아 ${variables} 변수를 설정하면 돼요.`,
};
