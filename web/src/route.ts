// Where the reader is, kept in the address's fragment so that Back works and a file needs no server.
import { useEffect, useState } from "preact/hooks";

export interface Route {
  view: string;
  /** An account, a month or a product; empty for the view's own choice. */
  name: string;
}

export function href(view: string, name = ""): string {
  return name ? `#/${view}?${new URLSearchParams({ name }).toString()}` : `#/${view}`;
}

export function go(view: string, name = ""): void {
  location.hash = href(view, name);
}

function currentRoute(): Route {
  const [, view = "", query = ""] = /^#\/([a-z]*)(?:\?(.*))?$/.exec(location.hash) ?? [];
  return { view, name: new URLSearchParams(query).get("name") ?? "" };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useEffect(() => {
    const follow = () => setRoute(currentRoute());
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return route;
}
