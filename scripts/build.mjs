import { execSync } from "node:child_process";
import { chmodSync, cpSync, rmSync } from "node:fs";
import { bundleDashboard, bundleDemo } from "./bundle.mjs";
import { bundleProgram } from "./bundle-program.mjs";

rmSync("dist", { recursive: true, force: true });
execSync("tsc --emitDeclarationOnly", { stdio: "inherit" });
await bundleProgram("dist");
cpSync("src/sandbox/page/public", "dist/sandbox/page/public", { recursive: true });
await bundleDemo("dist/sandbox/page/public");
await bundleDashboard("dist/dashboard");
chmodSync("dist/cli/main.js", 0o755);
