import { container, Listener } from "@sapphire/framework";

/** Registers a function as a Sapphire listener. */
export function listen<Payload extends unknown[]>(
  options: Listener.Options & { name: string },
  run: (...payload: Payload) => Promise<void>,
): Promise<void> {
  class FunctionListener extends Listener {
    constructor(context: Listener.LoaderContext) {
      super(context, options);
    }

    override run(...payload: Payload): Promise<void> {
      return run(...payload);
    }
  }
  return container.stores.loadPiece({ store: "listeners", name: options.name, piece: FunctionListener });
}
