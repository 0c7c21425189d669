import { setFlagsFromString } from "node:v8";

/** Each flag gives way to an option of the operator's whose name holds the words in `unless`. */
const FLAGS = [
  // Where memory is plentiful, V8 lets a heap grow to four times what is live before it collects.
  { flag: "--heap-growing-percent=20", unless: "heap-growing" },
  // A start would grow the space for new objects to 32 MB, which a quiet bot is slow to give back.
  // It stays at 2 MB instead, so a busy bot collects more often.
  { flag: "--semi-space-growth-factor=1", unless: "semi-space" },
  // The HTTP parser is WebAssembly. Optimising it takes about 100 MB for a moment, and gains nothing at our rates.
  { flag: "--no-wasm-tier-up", unless: "wasm-tier-up" },
  { flag: "--no-wasm-dynamic-tiering", unless: "wasm-dynamic-tiering" },
];

/** Call it before the bot's code is loaded. */
export function favourSmallMemory(): void {
  // V8 takes either spelling.
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(" ").replaceAll("_", "-");
  for (const { flag, unless } of FLAGS) if (!given.includes(unless)) setFlagsFromString(flag);
}
