import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// `npm test` runs the first two projects. The others need a browser, PostgreSQL, Streamlink, minutes or reference data.
const separateSuites = ["browser", "cluster", "package", "reference", "soak", "streamlink"];
// These boot Sapphire or change the process's environment, so each file needs a process of its own.
const isolatedFolders = ["cli", "e2e"];

const under = (folders: string[]): string[] => folders.map((folder) => `tests/${folder}/**/*.test.ts`);
const quick = { testTimeout: 30_000, hookTimeout: 30_000, maxWorkers: Math.min(availableParallelism(), 4) };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...quick,
          name: "unit",
          include: ["tests/**/*.test.ts"],
          exclude: under([...separateSuites, ...isolatedFolders]),
          isolate: false,
        },
      },
      { test: { ...quick, name: "e2e", include: under(isolatedFolders) } },
      ...separateSuites.map((name) => ({
        test: { name, include: under([name]), testTimeout: 1_200_000, hookTimeout: 600_000 },
      })),
    ],
  },
});
