import type { Node } from "@xmldom/xmldom";
import { xmlLibrary } from "../late-libraries.js";
import { checkDepth, InvalidInput } from "./limits.js";
import { TreeNode } from "./tree.js";

const SKIPPED = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)/s;
const TAG = /<!ENTITY|<\/|<(?!!)[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>/;
const MARKUP = new RegExp(`${SKIPPED.source}|(${TAG.source})`, "gs");

export function parseXml(text: string): TreeNode {
  screen(text);
  const document = TreeNode.document();
  copyChildren(parseStrictly(text.trimStart()), document, 0);
  return document;
}

/** One quick pass that turns down entities and deep nesting before any tree is built. */
function screen(text: string): void {
  let depth = 0;
  for (const [, tag] of text.matchAll(MARKUP)) {
    if (tag === "<!ENTITY") throw new InvalidInput("entity declarations are not allowed");
    if (tag === "</") depth--;
    else if (tag && !tag.endsWith("/>")) checkDepth(++depth);
  }
}

function parseStrictly(text: string): Node {
  const { DOMParser, ParseError } = xmlLibrary();
  let fault: string | undefined;
  const onError = (level: string, message: string): void => {
    if (level === "warning") return;
    fault ??= message;
    throw new ParseError(message);
  };
  try {
    return new DOMParser({ locator: false, onError }).parseFromString(text, "text/xml");
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new InvalidInput((fault ?? error.message).slice(0, 120));
  }
}

function copyChildren(source: Node, target: TreeNode, depth: number): void {
  const { Element, Text } = xmlLibrary();
  checkDepth(depth);
  for (let child = source.firstChild; child; child = child.nextSibling) {
    if (child instanceof Text && depth > 0) target.addText(child.data);
    else if (child instanceof Element) {
      copyChildren(child, target.addElement(child.tagName, child.attributes), depth + 1);
    }
  }
}
