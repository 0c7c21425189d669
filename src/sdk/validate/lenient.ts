import { z } from "zod";
import type { Thumbnail } from "../content.js";

/** A picture's address as a `Thumbnail` on HTTPS. Anything else is `undefined`, never a failure. */
export function image(width: number, height: number): z.ZodType<Thumbnail | undefined> {
  return z
    .string()
    .transform((text) => text.replace(/^(?:http:)?\/\//, "https://"))
    .pipe(z.url({ protocol: /^https$/ }))
    .transform((url) => ({ url, width, height }))
    .optional()
    .catch(undefined);
}

/** A list without the items that fail `item`, so that one odd record does not cost the whole page. */
export function readable<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.array(z.unknown()).transform((all) =>
    all.flatMap((each) => {
      const result = item.safeParse(each);
      return result.success ? [result.data] : [];
    }),
  );
}
