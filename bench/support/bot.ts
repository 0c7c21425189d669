import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { z } from "zod";
import { MINUTE } from "../../src/util/time.js";

const vitalsSchema = z.object({
  residentBytes: z.number(),
  peakResidentBytes: z.number(),
  /** After a full collection. */
  heapBytes: z.number(),
  cpuMs: z.number(),
  /** Both delays include the 10 ms between two samples. */
  loopDelayP99Ms: z.number(),
  longestStallMs: z.number(),
});

/** A process's figures since its start. */
export type Vitals = z.infer<typeof vitalsSchema>;

/** A built bot in a process of its own. Its warnings and errors go to standard error. */
export class Bot {
  isConnected = false;
  readonly #child: ChildProcess;
  readonly #exited: Promise<unknown>;

  constructor(script: string, directory: string, environment: Record<string, string>) {
    this.#child = fork(script, {
      cwd: directory,
      env: environment,
      execArgv: ["--expose-gc", ...(process.env.BENCH_NODE_OPTIONS?.split(" ") ?? [])],
      stdio: ["ignore", "pipe", "inherit", "ipc"],
    });
    this.#exited = once(this.#child, "exit");
    if (this.#child.stdout) createInterface(this.#child.stdout).on("line", (line) => this.#read(line));
  }

  async connected(): Promise<void> {
    if (!this.isConnected) await once(this.#child, "connected", { signal: AbortSignal.timeout(MINUTE) });
  }

  async vitals(): Promise<Vitals> {
    this.#child.send("vitals");
    const [answer] = await once(this.#child, "message", { signal: AbortSignal.timeout(30_000) });
    return vitalsSchema.parse(answer);
  }

  async stop(): Promise<void> {
    this.#child.kill();
    await this.#exited;
  }

  #read(line: string): void {
    if (line.includes("Connected to Discord")) {
      this.isConnected = true;
      this.#child.emit("connected");
    }
    if (/"level":"?([456]0|warn|error|fatal)/.test(line)) console.error(line);
  }
}
