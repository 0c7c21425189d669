import { Failure } from "./api.js";
import { texts } from "./texts/index.js";

/** Far above what the API takes. It only keeps the browser from reading a video that was dropped by mistake. */
const MAX_READ_BYTES = 20_000_000;

export function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_READ_BYTES) throw new Failure(texts.trouble.tooLarge);
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(new Failure(texts.import.unreadable));
    reader.readAsDataURL(file);
  });
}
