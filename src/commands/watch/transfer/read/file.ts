import { Refusal } from "../../../support/refusal.js";
import { decodeText, type Encoding, EncodingError } from "../text/decode.js";
import { readJson } from "./json.js";
import { readList } from "./list.js";
import type { Contents } from "./row.js";
import { readTable } from "./table.js";

const MOST_MEGABYTES = 5;
export const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;

/** How .xlsx and .ods files begin, and .xls files. */
const WORKBOOK_SIGNATURES = ["504b0304", "d0cf11e0"];
const JSON_START = /^\s*(?:\{|\[\s*["{\]])/;

export function checkSize(bytes: number): void {
  if (bytes > MOST_BYTES) throw new Refusal(({ transfer }) => transfer.file.tooBig(MOST_MEGABYTES));
}

/** Reads a file of any format that we know. Its name plays no part. */
export function readContents(bytes: Uint8Array, encoding?: Encoding): Contents {
  checkSize(bytes.length);
  const text = textOf(bytes, encoding);
  const contents = JSON_START.test(text) ? readJson(text) : (readTable(text) ?? readList(text));
  if (contents.rows.length === 0 && !contents.settings) {
    throw new Refusal(({ transfer }) => transfer.file.empty);
  }
  return contents;
}

function textOf(bytes: Uint8Array, encoding: Encoding | undefined): string {
  if (WORKBOOK_SIGNATURES.includes(Buffer.from(bytes.subarray(0, 4)).toString("hex"))) {
    throw new Refusal(({ transfer }) => transfer.file.workbook);
  }
  try {
    return decodeText(bytes, encoding);
  } catch (error) {
    if (error instanceof EncodingError)
      throw new Refusal(({ transfer }) => transfer.file.encoding(error.line));
    throw error;
  }
}
