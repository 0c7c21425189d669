import { type DefaultTreeAdapterTypes, defaultTreeAdapter, parse } from "parse5";
import { checkDepth } from "./limits.js";
import { TreeNode } from "./tree.js";

export function parseHtml(text: string): TreeNode {
  // The parser slows down with each open element, so depth is checked while it runs.
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush: (): void => checkDepth(++depth),
    onItemPop: (): void => void depth--,
  };
  const document = TreeNode.document();
  copyChildren(parse(text, { treeAdapter, scriptingEnabled: false }), document, 0);
  return document;
}

function copyChildren(source: DefaultTreeAdapterTypes.ParentNode, target: TreeNode, depth: number): void {
  checkDepth(depth);
  for (const child of "content" in source ? source.content.childNodes : source.childNodes) {
    if (defaultTreeAdapter.isTextNode(child)) target.addText(child.value);
    else if (defaultTreeAdapter.isElementNode(child)) {
      copyChildren(child, target.addElement(child.tagName, child.attrs), depth + 1);
    }
  }
}
