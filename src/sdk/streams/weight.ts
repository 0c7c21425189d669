/** How good a stream's name sounds. Only weights on one scale are compared by an exclude expression. */
export interface Weight {
  value: number;
  scale: string;
}

export type Weigh = (name: string) => Weight;

// The figures are Streamlink's, so that `best` means the same stream in both programs.
const KILOBITS_PER_LINE = 2.8;
const ALTERNATIVE_PENALTY = 0.01;
const WORD_WEIGHTS = new Map<string, Weight>([
  ["live", { value: 1080, scale: "live" }],
  ["hd", { value: 1080, scale: "tv" }],
  ["sd", { value: 576, scale: "tv" }],
  ["ehq", { value: 720, scale: "quality" }],
  ["hq", { value: 576, scale: "quality" }],
  ["sq", { value: 360, scale: "quality" }],
]);
const UNKNOWN: Weight = { value: 0, scale: "unknown" };

const QUALITY_NAME =
  /^(?<size>\d+)(?<unit>[kp])(?<fps>\d+)?(?<plus>\+)?(?:[a_](?<kilobits>\d+)k)?(?<alt>_alt(?<nth>\d)?)?$/;

export function weighName(name: string): Weight {
  const parts = QUALITY_NAME.exec(name)?.groups;
  if (!parts) return WORD_WEIGHTS.get(name) ?? UNKNOWN;

  const { size, unit, fps = 0, plus, kilobits = 0, alt, nth = 1 } = parts;
  const penalty = alt ? ALTERNATIVE_PENALTY * Number(nth) : 0;
  if (unit === "k") return { value: Number(size) / KILOBITS_PER_LINE - penalty, scale: "bitrate" };

  const picture = Number(size) - penalty + Number(fps) + (plus ? 1 : 0);
  return { value: picture + Number(kilobits) / KILOBITS_PER_LINE, scale: "pixels" };
}

/** Within a DASH manifest the sound counts in full, and `a128k` alone is a bitrate. */
export function weighDashName(name: string): Weight {
  const { picture, sound } = /^(?:(?<picture>.*)\+)?a(?<sound>\d+)k$/.exec(name)?.groups ?? {};
  if (!sound) return weighName(name);
  if (!picture) return weighName(`${sound}k`);
  const { value, scale } = weighName(picture);
  return { value: value + Number(sound), scale };
}
