import { expect } from "vitest";

/** Reads again until the assertion holds. Vitest's own limit, a second, is too short for a busy machine. */
export const eventually = (read) => expect.poll(read, { timeout: 20_000 });

export const shows = (element, text) => eventually(() => element.innerText()).toContain(text);
