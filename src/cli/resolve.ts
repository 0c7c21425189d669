import type { Channel, Content } from "../sdk/index.js";
import { createLookupClient } from "./lookup-client.js";
import { type OutputOptions, printJson, printTable } from "./output.js";

type Facts = Record<string, string | number | Date | undefined>;

export async function resolveCommand(url: string, { json }: OutputOptions): Promise<void> {
  const found = await (await createLookupClient()).resolve(url);
  if (json) return printJson({ ...found, raw: undefined });

  const facts: Facts = { Platform: found.platform, ...describe(found), Id: found.id, Link: found.url };
  printTable(
    Object.entries(facts).flatMap(([label, value]) =>
      value === undefined ? [] : [[label, value instanceof Date ? value.toISOString() : String(value)]],
    ),
  );
}

function describe(found: Content | Channel): Facts {
  if (!("type" in found)) return { State: "offline channel", Channel: found.name };
  const about = { Title: found.title, Channel: found.channel.name, Category: found.category };
  switch (found.type) {
    case "broadcast":
      return {
        State: found.endedAt ? "ended" : "live",
        ...about,
        Viewers: found.viewerCount,
        Popularity: found.popularity,
        Visits: found.visitCount,
        Started: found.startEstimated ? undefined : found.startedAt,
      };
    case "scheduled":
      return {
        State: "scheduled",
        ...about,
        Starts: found.startEstimated ? undefined : found.scheduledStartAt,
      };
    case "archive":
      return { State: "recording", ...about, Seconds: found.duration, Views: found.viewCount };
    case "clip":
      return { State: "clip", ...about, Seconds: found.duration, Views: found.viewCount };
  }
}
