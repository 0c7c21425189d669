import { ClipFinder, type ClipFinderOptions } from "../clips/clip-finder.js";
import { ProfileRefresher, type ProfileRefresherOptions } from "./profile-refresher.js";
import { RecordingFinder } from "./recording-finder.js";

interface Job {
  name: string;
  run(): Promise<void>;
}

/** Fetches what must never delay a go-live card, with what the platform's limit has to spare. */
export class MetadataRefresher {
  readonly #jobs: Job[];
  readonly #running = new Set<Job>();

  constructor(private readonly options: ProfileRefresherOptions & ClipFinderOptions) {
    const inBackground = { ...options, plugin: options.plugin.withPriority("background") };
    const { listedHosts } = options.plugin;
    this.#jobs =
      listedHosts?.hosts.flatMap((host) =>
        jobsOf({ ...inBackground, covers: (id) => listedHosts.find(id) === host }),
      ) ?? jobsOf(inBackground);
    if (options.plugin.watching.kinds.includes("clip") && options.plugin.has("listClips")) {
      const clips = new ClipFinder(inBackground);
      this.#jobs.push({ name: "clips", run: () => clips.run() });
    }
  }

  /** Starts each job that is not still running, so that a slow one, or a slow host, holds up no other. */
  run(): void {
    const { plugin, logger, signal } = this.options;
    for (const job of this.#jobs) {
      if (this.#running.has(job)) continue;
      this.#running.add(job);
      job
        .run()
        .catch((error: unknown) => {
          if (!signal.aborted)
            logger.error({ err: error, platform: plugin.name, job: job.name }, "Upkeep failed");
        })
        .finally(() => this.#running.delete(job));
    }
  }
}

function jobsOf(options: ProfileRefresherOptions): Job[] {
  const recordings = new RecordingFinder(options);
  const profiles = new ProfileRefresher(options);
  return [
    { name: "recordings", run: () => recordings.run() },
    { name: "profiles of airing channels", run: () => profiles.refreshAiring() },
    { name: "profiles of watched channels", run: () => profiles.refreshWatched() },
  ];
}
