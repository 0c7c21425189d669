import { z } from "zod";
import { validate } from "../../sdk/index.js";

const { html, image, json, xpathFindAll, xpathText } = validate;

/** A detail that a card can do without. */
const detail = <Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> =>
  schema.optional().catch(undefined);

const programmeId = z.string().regex(/^lv\d+$/);
/** `BEFORE_RELEASE` is being prepared, and `RELEASED` is a reservation. */
const status = z.enum(["BEFORE_RELEASE", "RELEASED", "ON_AIR", "ENDED"]);
const time = z.coerce
  .number()
  .positive()
  .transform((seconds) => new Date(seconds * 1000));
const icons = detail(z.object({ uri150x150: image(150, 150) }));
const screenshots = detail(z.object({ large: image(854, 480) }));

const plainText = z
  .string()
  .transform((markup) => markup.replace(/<br ?\/?>/gi, "\n"))
  .pipe(html())
  .transform((page) => page.text.trim());

const embeddedData = z.object({
  site: detail(z.object({ serverTime: z.number().positive() })),
  program: z.looseObject({
    nicoliveProgramId: programmeId,
    status,
    title: z.string(),
    description: detail(plainText),
    beginTime: detail(time),
    endTime: detail(time),
    supplier: detail(
      z.object({
        name: z.string(),
        supplierType: detail(z.string()),
        programProviderId: detail(z.string()),
        icons,
      }),
    ),
    screenshot: detail(z.object({ urlSet: screenshots })),
    thumbnail: detail(z.object({ huge: z.object({ s1280x720: image(1280, 720) }) })),
    tag: detail(
      z.object({ list: validate.readable(z.object({ text: z.string(), type: detail(z.string()) })) }),
    ),
    statistics: detail(z.object({ watchCount: z.number() })),
    isFollowerOnly: detail(z.boolean()),
    isPrivate: detail(z.boolean()),
    trialWatch: detail(z.object({ isShown: z.boolean() })),
  }),
  programWatch: detail(z.object({ condition: z.object({ payment: detail(z.string()) }) })),
  socialGroup: detail(z.object({ id: z.string(), name: z.string(), thumbnailImageUrl: image(128, 128) })),
  programTimeshift: detail(
    z.object({ publication: z.object({ status: z.string(), expireTime: detail(time) }) }),
  ),
});
export type WatchPage = z.infer<typeof embeddedData>;

export const watchPageSchema = html()
  .pipe(z.lazy(() => xpathText("//script[@id='embedded-data']/@data-props")))
  .pipe(json(embeddedData));

const timestamp = detail(z.object({ seconds: time }).transform(({ seconds }) => seconds));

export const historyItemSchema = z.looseObject({
  id: z.object({ value: programmeId }),
  program: z.object({
    title: z.string(),
    description: detail(plainText),
    schedule: z.object({ status, beginTime: timestamp, endTime: timestamp }),
  }),
  programProvider: z.object({ name: z.string(), icons }),
  thumbnail: detail(z.object({ screenshot: screenshots })),
});
export const historyItemsSchema = validate.readable(historyItemSchema);
export type HistoryItem = z.infer<typeof historyItemSchema>;

/** An item that is not on air, whatever else is wrong with it. */
export const idleItemSchema = z.object({
  program: z.object({ schedule: z.object({ status: status.exclude(["ON_AIR"]) }) }),
});

export const historySchema = z
  .object({ data: z.object({ programsList: z.array(z.unknown()), hasNext: detail(z.boolean()) }) })
  .transform(({ data }) => data);
export type History = z.infer<typeof historySchema>;

/** The programmes that the selected addresses lead to, in order and each once. */
function programmeLinks(expression: string): z.ZodType<string[], string> {
  return html()
    .pipe(z.lazy(() => xpathFindAll(expression)))
    .transform((links) => [
      ...new Set(links.flatMap(({ text }) => /\/watch\/(lv\d+)/.exec(text)?.[1] ?? [])),
    ]);
}

export const runningProgrammesSchema = programmeLinks("//div[@id='live_now']//a/@href");
export const pastProgrammesSchema = programmeLinks("//a/@href");
