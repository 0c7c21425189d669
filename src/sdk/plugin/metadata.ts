import { z } from "zod";

/** Describes a plugin for the docs and `/stream platforms`. */
export interface PluginMetadata {
  description: string;
  /** The sites it reads, without a scheme and without repeats. */
  urls: readonly string[];
  type: "live" | "vod" | "live, vod";
  /** Countries, separated by commas, where a region lock applies. */
  region?: string;
  /** The account or subscription that it needs. */
  account?: string;
  notes?: string;
}

const line = z.string().trim().regex(/^.+$/, "must be one line of text");

const metadataSchema = z.strictObject({
  description: line,
  urls: z
    .array(line.refine((url) => !url.includes("://"), "must not have a scheme"))
    .min(1, "must name at least one URL")
    .refine((urls) => new Set(urls).size === urls.length, "must not repeat a URL"),
  type: z.enum(["live", "vod", "live, vod"]),
  region: line.optional(),
  account: line.optional(),
  notes: line.optional(),
});

/** The faults of a plugin's metadata, as sentences. */
export function metadataFaults(metadata: PluginMetadata | undefined): string[] {
  const issues = metadataSchema.optional().safeParse(metadata).error?.issues ?? [];
  return issues.map(({ path, message }) => `${z.core.toDotPath(["metadata", ...path])}: ${message}`);
}
