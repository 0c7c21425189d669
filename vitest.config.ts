import { defineConfig } from "vitest/config";

// `npm test` runs the first project. The others need a browser, PostgreSQL, minutes or reference data.
const separateSuites = ["browser", "cluster", "package", "reference", "soak"];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "default",
          include: ["tests/**/*.test.ts"],
          exclude: separateSuites.map((suite) => `tests/${suite}/**`),
          testTimeout: 30_000,
          hookTimeout: 30_000,
        },
      },
      ...separateSuites.map((name) => ({
        test: {
          name,
          include: [`tests/${name}/**/*.test.ts`],
          testTimeout: 1_200_000,
          hookTimeout: 600_000,
        },
      })),
    ],
  },
});
