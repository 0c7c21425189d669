/** A document, element, attribute or piece of text from parsed HTML or XML. */
export interface MarkupNode {
  /** The tag or attribute name with its prefix, such as `media:title`; else `#document` or `#text`. */
  readonly name: string;
  /** All the text within it, or an attribute's value. */
  readonly text: string;
  attribute(name: string): string | undefined;
}

const NODE_TYPES = { element: 1, attribute: 2, text: 3, document: 9 } as const;
const DOCUMENT_POSITION = { preceding: 2, following: 4 } as const;

class AttributeList extends Array<TreeNode> {
  item(index: number): TreeNode | undefined {
    return this[index];
  }
}

/**
 * The part of the DOM that the XPath engine walks, shared by HTML and XML. Unlike a full DOM it accepts
 * any name that a browser would, and compares two positions in constant time.
 * Nodes must be added in document order.
 */
export class TreeNode implements MarkupNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly localName: string;
  readonly prefix: string | null;
  readonly ownerDocument: TreeNode;
  readonly attributes = new AttributeList();
  readonly childNodes: TreeNode[] = [];
  nodeValue: string;
  parentNode: TreeNode | null = null;
  ownerElement: TreeNode | null = null;
  previousSibling: TreeNode | null = null;
  nextSibling: TreeNode | null = null;
  readonly #position: number;
  #nodeCount = 0;

  private constructor(type: keyof typeof NODE_TYPES, name: string, value: string, document?: TreeNode) {
    const colon = name.indexOf(":");
    this.nodeType = NODE_TYPES[type];
    this.nodeName = name;
    this.localName = name.slice(colon + 1);
    this.prefix = colon > 0 ? name.slice(0, colon) : null;
    this.nodeValue = value;
    this.ownerDocument = document ?? this;
    this.#position = this.ownerDocument.#nodeCount++;
  }

  static document(): TreeNode {
    return new TreeNode("document", "#document", "");
  }

  get name(): string {
    return this.nodeName;
  }

  get text(): string {
    return this.nodeValue + this.childNodes.map((child) => child.text).join("");
  }

  /** A prefix is its own namespace, so a query spells names as the document does and declares nothing. */
  get namespaceURI(): string | null {
    return this.prefix;
  }

  get firstChild(): TreeNode | null {
    return this.childNodes[0] ?? null;
  }

  get lastChild(): TreeNode | null {
    return this.childNodes.at(-1) ?? null;
  }

  attribute(name: string): string | undefined {
    return this.attributes.find((attribute) => attribute.nodeName === name)?.nodeValue;
  }

  compareDocumentPosition(other: TreeNode): number {
    return other.#position < this.#position ? DOCUMENT_POSITION.preceding : DOCUMENT_POSITION.following;
  }

  addElement(name: string, attributes: Iterable<{ name: string; value: string }>): TreeNode {
    const element = this.#append(new TreeNode("element", name, "", this.ownerDocument));
    for (const { name, value } of attributes) {
      const attribute = new TreeNode("attribute", name, value, this.ownerDocument);
      attribute.ownerElement = element;
      element.attributes.push(attribute);
    }
    return element;
  }

  addText(text: string): void {
    if (this.lastChild?.nodeType === NODE_TYPES.text) this.lastChild.nodeValue += text;
    else this.#append(new TreeNode("text", "#text", text, this.ownerDocument));
  }

  #append(child: TreeNode): TreeNode {
    child.parentNode = this;
    child.previousSibling = this.lastChild;
    if (this.lastChild) this.lastChild.nextSibling = child;
    this.childNodes.push(child);
    return child;
  }
}
