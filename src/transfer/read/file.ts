import { escapeUserText } from "../../cards/text.js";
import { Refusal } from "../../i18n/refusal.js";
import { decodeText, type Encoding, EncodingError, unifyLineEnds } from "../../util/decode-text.js";
import { readJson } from "./json.js";
import { skippedLinkNotes } from "./links.js";
import { readList } from "./list.js";
import type { Contents } from "./row.js";
import { checkSize } from "./size.js";
import { readOpml } from "./subscriptions.js";
import { readTable } from "./table.js";

const ZIP_SIGNATURE = "504b0304";
const XLS_SIGNATURE = "d0cf11e0";
const OPML_START = /<opml[\s>]/i;
/** A table may start with a message, and that with a `{placeholder}`. */
const JSON_START = /^\s*(?:\{(?!\w+\})|\[\s*["{\]])/;
const WRAPPING = /^\/\/.*|^```\w*|(?<=\n)```$/g;
const BLANK = " \n,;\t|";

/** A row with every option set has fewer separators and lines than these. */
const PIECES_PER_ROW = 100;
const LINES_PER_ROW = 10;

const EMPTY = new Refusal("empty-file", ({ transfer }) => transfer.file.empty);

export function tooManyRows(maxRows: number): Refusal {
  return new Refusal("too-many-rows", ({ transfer }) => transfer.file.tooManyRows(maxRows));
}

interface ReadOptions {
  encoding?: Encoding;
  /** The language of whoever brought the file, which decides between encodings that both fit. */
  locale?: string;
  /** A file with far more rows than this is refused unread, since reading it would take seconds. */
  maxRows?: number;
}

/** Reads a file of any format that we know. Its name plays no part. */
export async function readImportFile(bytes: Uint8Array, options: ReadOptions = {}): Promise<Contents> {
  checkSize(bytes.length);
  const signature = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (signature === XLS_SIGNATURE)
    throw new Refusal("file-is-workbook", ({ transfer }) => transfer.file.workbook);
  return signature === ZIP_SIGNATURE ? readWorkbook(bytes, options) : readContents(bytes, options);
}

/** Reads a file that holds text. */
export function readContents(bytes: Uint8Array, options: ReadOptions = {}): Contents {
  checkSize(bytes.length);
  const contents = readText(textOf(bytes, options), options);
  if (contents.rows.length === 0 && !contents.settings) throw EMPTY;
  return contents;
}

/** Reads the first sheet that has rows, and names the others that hold anything. */
async function readWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<Contents> {
  const { readSheets } = await import("./workbook.js");
  const sheets = (await readSheets(bytes)).filter(({ text }) => text.trim());
  for (const sheet of sheets) {
    const { rows, notes = [] } = readText(unifyLineEnds(sheet.text), options);
    if (rows.length === 0) continue;
    const others = escapeUserText(
      sheets.flatMap((other) => (other === sheet ? [] : other.name)).join(", "),
      200,
    );
    return { rows, notes: others ? [...notes, ({ transfer }) => transfer.notes.otherSheets(others)] : notes };
  }
  throw EMPTY;
}

function readText(whole: string, { maxRows }: ReadOptions): Contents {
  const text = withoutWrapping(whole);
  const isJson = JSON_START.test(text);
  if (maxRows) checkBulk(text, isJson, maxRows);
  if (isJson) return readJson(text);
  if (OPML_START.test(text)) return readOpml(text);
  const { rows, notes = [] } = readTable(text) ?? readList(text);
  return { rows, notes: [...notes, ...skippedLinkNotes(whole.match(WRAPPING) ?? [])] };
}

function textOf(bytes: Uint8Array, { encoding, locale }: ReadOptions): string {
  try {
    return decodeText(bytes, encoding, locale);
  } catch (error) {
    if (error instanceof EncodingError)
      throw new Refusal("bad-encoding", ({ transfer }) => transfer.file.encoding(error.line));
    throw error;
  }
}

/** Drops a comment at the top, the fence of a code block, and the empty rows that a sheet may end in. */
function withoutWrapping(text: string): string {
  let end = text.length;
  while (end > 0 && BLANK.includes(text.charAt(end - 1))) end--;
  const lineEnd = text.indexOf("\n", end);
  return text.slice(0, lineEnd < 0 ? undefined : lineEnd).replace(WRAPPING, "");
}

function checkBulk(text: string, isJson: boolean, maxRows: number): void {
  const exceeds = (separator: RegExp, perRow: number): boolean =>
    text.split(separator, maxRows * perRow + 1).length > maxRows * perRow;
  if (exceeds(/[,;\t|/]/, PIECES_PER_ROW) || (!isJson && exceeds(/\n/, LINES_PER_ROW)))
    throw tooManyRows(maxRows);
}
