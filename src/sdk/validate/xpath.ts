import { z } from "zod";
import { xpathLibrary } from "../late-libraries.js";
import { markupNode } from "./markup.js";
import type { MarkupNode } from "./tree.js";

interface Context {
  node: MarkupNode;
  namespaces: (prefix: string) => string;
}

interface Expression {
  select(context: Context): MarkupNode[];
  evaluateString(context: Context): string;
}

function compile(expression: string): Expression {
  return xpathLibrary<Expression>().parse(expression);
}

function at(node: MarkupNode): Context {
  return { node, namespaces: (prefix) => prefix };
}

/** Every node that an XPath 1.0 expression selects, in document order. */
export function xpathFindAll(expression: string): z.ZodType<MarkupNode[], MarkupNode> {
  const compiled = compile(expression);
  return markupNode.transform((node) => compiled.select(at(node)));
}

/** The first node that the expression selects. Fails when there is none. */
export function xpathFind(expression: string): z.ZodType<MarkupNode, MarkupNode> {
  return xpathFindAll(expression).transform(([first], context) => {
    if (first) return first;
    context.addIssue(`Nothing matches the XPath ${expression}`);
    return z.NEVER;
  });
}

/** The text of the first node that the expression selects. Fails when there is none. */
export function xpathText(expression: string): z.ZodType<string, MarkupNode> {
  return xpathFind(expression).transform((node) => node.text);
}

/** The expression's value as a string, or `undefined` when that is empty. */
export function xpathString(expression: string): z.ZodType<string | undefined, MarkupNode> {
  const compiled = compile(expression);
  return markupNode.transform((node) => compiled.evaluateString(at(node)) || undefined);
}

/** Reads several `xpathString` values from one node into an object, then checks it against `schema`. */
export function xpathFields<Key extends string, Output = Record<Key, string | undefined>>(
  expressions: Record<Key, string>,
  schema?: z.ZodType<Output>,
): z.ZodType<Output, MarkupNode> {
  const fields = Object.entries<string>(expressions).map(([key, path]) => [key, compile(path)] as const);
  const read = (node: MarkupNode): unknown =>
    Object.fromEntries(
      fields.map(([key, compiled]) => [key, compiled.evaluateString(at(node)) || undefined]),
    );
  return markupNode.transform(read).pipe(schema ?? z.custom<Output>());
}
