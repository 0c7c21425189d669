import { z } from "zod";
import { ParseError, UnavailableError } from "../errors.js";
import { parseWith } from "../parse.js";
import type { RestManager } from "../rest/manager.js";
import { xml, xpathFields, xpathFind, xpathFindAll } from "../validate/index.js";
import { roundHalfEven, roundToTwoDigits } from "./naming.js";
import type { ManifestOptions, StreamEntry } from "./types.js";

// Every picture is paired with every sound, so a small manifest could otherwise list millions.
const MAX_STREAMS = 10_000;

const inherited = (attribute: string): string => `(../@${attribute} | @${attribute})[last()]`;

const representation = z.lazy(() =>
  xpathFields(
    {
      id: "@id",
      bandwidth: "@bandwidth",
      mimeType: inherited("mimeType"),
      height: inherited("height"),
      language: "../@lang",
      protection: "name(ContentProtection | ../ContentProtection)",
    },
    z.object({
      id: z.string(),
      bandwidth: z.coerce.number(),
      mimeType: z.string(),
      height: z.coerce.number().optional(),
      language: z.string().optional(),
      protection: z.string().optional(),
    }),
  ),
);
type Representation = z.output<typeof representation>;

const firstPeriod = z.lazy(() =>
  xml()
    .pipe(xpathFind("/MPD/Period"))
    .pipe(xpathFindAll("AdaptationSet/Representation"))
    .pipe(z.array(representation)),
);

interface Pairing {
  video: Representation | undefined;
  audio: Representation | undefined;
}

/** Fetches a DASH manifest and names each pairing of picture and sound in its first period. */
export async function dashStreams(
  rest: RestManager,
  url: string,
  { headers }: ManifestOptions = {},
): Promise<StreamEntry[]> {
  const response = await rest.request<string>({ method: "GET", path: url, headers, responseType: "text" });
  const representations = parseWith(rest.platform, firstPeriod, response.data);
  if (representations.some(({ protection }) => protection)) {
    throw new UnavailableError(rest.platform, "the manifest is protected by DRM");
  }

  const videos = representations.filter(({ mimeType }) => mimeType.startsWith("video"));
  const audios = inFirstLanguage(representations.filter(({ mimeType }) => mimeType.startsWith("audio")));
  if (videos.length * audios.length > MAX_STREAMS) {
    const message = `the manifest lists more than ${MAX_STREAMS} streams`;
    throw new ParseError(rest.platform, "PARSE_RESPONSE", { message });
  }

  return [...pairByName(videos, audios)].flatMap(([name, pairings]) =>
    pairings
      .sort((a, b) => bandwidthOf(b) - bandwidthOf(a))
      .map(({ video, audio }, place): StreamEntry => {
        const representations = { video: video?.id, audio: audio?.id };
        const suffix = place === 0 ? "" : `_alt${place > 1 ? place : ""}`;
        return [
          name + suffix,
          { type: "dash", url: response.url, ...(headers && { headers }), representations },
        ];
      }),
  );
}

function inFirstLanguage(audios: Representation[]): Representation[] {
  const languages = new Set(audios.flatMap(({ language }) => language ?? []));
  if (languages.size <= 1) return audios;
  return audios.filter(({ language }) => language === undefined || language === audios[0]?.language);
}

function pairByName(videos: Representation[], audios: Representation[]): Map<string, Pairing[]> {
  const byName = new Map<string, Pairing[]>();
  for (const video of videos.length > 0 ? videos : [undefined]) {
    for (const audio of audios.length > 0 ? audios : [undefined]) {
      const sound = audio && audios.length > 1 && `a${roundHalfEven(audio.bandwidth / 1000)}k`;
      const name = [video && pictureName(video), sound].filter(Boolean).join("+");
      byName.set(name, [...(byName.get(name) ?? []), { video, audio }]);
    }
  }
  return byName;
}

function pictureName({ height, bandwidth }: Representation): string {
  return height ? `${height}p` : `${roundHalfEven(roundToTwoDigits(bandwidth / 1000))}k`;
}

function bandwidthOf({ video, audio }: Pairing): number {
  return (video ?? audio)?.bandwidth ?? 0;
}
