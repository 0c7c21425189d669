/** By default these end the process with no `exit` event, and a run in a group of its own does not get them. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const pending = new Set<() => void>();

/** Returns a function that runs `cleanUp`. If the process ends before that is called, it runs then. */
export function cleanUpByExit(cleanUp: () => void): () => void {
  const finish = (): void => {
    pending.delete(finish);
    if (pending.size === 0) stopListening();
    cleanUp();
  };
  if (pending.size === 0) listen();
  pending.add(finish);
  return finish;
}

function listen(): void {
  process.on("exit", finishAll);
  // It goes first, so that it still counts a listener that removes itself.
  for (const signal of SIGNALS) process.prependListener(signal, endUnlessHandled);
}

function stopListening(): void {
  process.off("exit", finishAll);
  for (const signal of SIGNALS) process.off(signal, endUnlessHandled);
}

function finishAll(): void {
  for (const finish of pending) finish();
}

/** Whoever else listens for the signal decides when the process ends. */
function endUnlessHandled(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  finishAll();
  process.kill(process.pid, signal);
}
