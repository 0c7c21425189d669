/** As Korean sites write a time: in UTC+9, without saying so. */
export function koreanTime(time: number): string {
  return new Date(time + 9 * 3_600_000).toISOString().slice(0, 19).replace("T", " ");
}
