export { image, readable } from "./lenient.js";
export { attribute, element, html, xml } from "./markup.js";
export { json, localTime, queryString, regex, url } from "./text.js";
export type { MarkupNode } from "./tree.js";
export { xpathFields, xpathFind, xpathFindAll, xpathString, xpathText } from "./xpath.js";
