import { useLayoutEffect, useState } from "preact/hooks";

/** The address is `#/<server>/<page>/<what the page needs>`. */
export interface Route {
  server?: string;
  page: string;
  parts: string[];
}

export function hrefOf(...parts: string[]): string {
  return `#/${parts.map(encodeURIComponent).join("/")}`;
}

export function useRoute(): Route {
  const [route, setRoute] = useState(readRoute);
  useLayoutEffect(() => {
    const follow = (): void => {
      if (!location.hash.startsWith("#token=")) setRoute(readRoute());
    };
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return route;
}

function readRoute(): Route {
  try {
    const [, server, page = "overview", ...parts] = location.hash.split("/").map(decodeURIComponent);
    return { server, page, parts };
  } catch {
    return { page: "overview", parts: [] };
  }
}
