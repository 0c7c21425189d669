/** The Data API's error body. `extra` holds the newer `status` and `details` fields. */
export function apiError(code: number, reason: string, message: string, extra: object = {}): Response {
  const errors = [{ domain: "global", reason, message }];
  return Response.json({ error: { code, message, errors, ...extra } }, { status: code });
}

export function htmlError(status: number, headers: Record<string, string> = {}): Response {
  return new Response(`<!doctype html><title>Error ${status}</title>`, {
    status,
    headers: { "Content-Type": "text/html", ...headers },
  });
}
