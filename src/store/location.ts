export type Location = { kind: "sqlite"; path: string } | { kind: "postgres"; url: string };

/** The URL may hold a password, so no error repeats it. */
export function locate(url: string): Location {
  if (/^postgres(ql)?:\/\//.test(url)) return { kind: "postgres", url };
  const path = /^sqlite:\/\/(.+)$/.exec(url)?.[1];
  if (path) return { kind: "sqlite", path };
  throw new Error("A database's URL looks like sqlite://data/onair.sqlite or postgres://user@host/onair.");
}
