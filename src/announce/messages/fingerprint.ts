import { hash } from "node:crypto";

/** The longest nonce that Discord takes. */
const LENGTH = 25;

/** A short, stable digest of any JSON value. */
export function fingerprint(value: unknown): string {
  return hash("sha256", JSON.stringify(value), "base64url").slice(0, LENGTH);
}
