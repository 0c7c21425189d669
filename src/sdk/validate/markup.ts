import { z } from "zod";
import { parsedText } from "./limits.js";
import { parseHtml } from "./parse-html.js";
import { parseXml } from "./parse-xml.js";
import { type MarkupNode, TreeNode } from "./tree.js";

export const markupNode = z.custom<MarkupNode>(
  (value) => value instanceof TreeNode,
  "Invalid input: expected parsed HTML or XML",
);

/** Parses a page as a browser does, without running anything. */
export function html(): z.ZodType<MarkupNode, string> {
  return parsedText("HTML", parseHtml);
}

/** Parses well-formed XML. Entity declarations are refused and nothing outside the text is read. */
export function xml(): z.ZodType<MarkupNode, string> {
  return parsedText("XML", parseXml);
}

/** The value of an element's attribute, or `undefined`. Pipe it into `z.string()` to require it. */
export function attribute(name: string): z.ZodType<string | undefined, MarkupNode> {
  return markupNode.transform((node) => node.attribute(name));
}

interface ElementChecks {
  name?: z.ZodType;
  text?: z.ZodType;
  attributes?: Record<string, z.ZodType>;
}

/** Checks an element's name, text and attributes, and returns the element. */
export function element({ name, text, attributes = {} }: ElementChecks): z.ZodType<MarkupNode, MarkupNode> {
  const schema = z.object({
    name: name ?? z.string(),
    text: text ?? z.string(),
    attributes: z.object(attributes),
  });
  return markupNode.superRefine((node, context) => {
    const values = Object.fromEntries(Object.keys(attributes).map((key) => [key, node.attribute(key)]));
    const result = schema.safeParse({ name: node.name, text: node.text, attributes: values });
    for (const { path, message } of result.error?.issues ?? []) {
      context.addIssue({ code: "custom", path, message });
    }
  });
}
