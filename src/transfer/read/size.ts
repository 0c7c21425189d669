import { Refusal } from "../../i18n/refusal.js";

const MAX_MEGABYTES = 5;
export const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES)
    throw new Refusal("file-too-big", ({ transfer }) => transfer.file.tooBig(MAX_MEGABYTES));
}
