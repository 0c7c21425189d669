import { execSync } from "node:child_process";
import { chmodSync, cpSync, rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
execSync("tsc && tsc -p src/sandbox/page/client", { stdio: "inherit" });
cpSync("src/sandbox/page/public", "dist/sandbox/page/public", { recursive: true });
chmodSync("dist/cli/main.js", 0o755);
