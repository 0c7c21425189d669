export function apiError(status: number, code: number, message: string, details?: object): Response {
  return Response.json({ error: { code, message, details } }, { status });
}

export function notFound(): Response {
  return apiError(404, 404, "Not Found");
}

export function invalid(field: string, rule: string): Response {
  return apiError(400, 1001, "Validation error", { [field]: [rule] });
}

/** The `limit` parameter, or the refusal of one that is out of range. */
export function limitOf(query: URLSearchParams, fallback: number, most: number): number | Response {
  const limit = Number(query.get("limit") ?? fallback);
  return Number.isInteger(limit) && limit >= 1 && limit <= most ? limit : invalid("limit", "max");
}
