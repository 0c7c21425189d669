import { setFlagsFromString } from "node:v8";

const FLAGS = [
  // Where memory is plentiful, V8 lets a heap grow to four times what is live before it collects.
  "--heap-growing-percent=20",
  // A start would grow the space for new objects to 32 MB, which a quiet bot is slow to give back.
  "--semi-space-growth-factor=1",
  // The HTTP parser is WebAssembly. Optimising it takes about 100 MB for a moment, and gains nothing at our rates.
  "--no-wasm-tier-up",
  "--no-wasm-dynamic-tiering",
];

/** Call it before the bot's code is loaded. */
export function favourSmallMemory(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}
