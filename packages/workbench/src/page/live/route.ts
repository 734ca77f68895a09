import { useEffect, useState } from 'preact/hooks';

/** What the page shows. It stands in the address, as `#traffic/12`, so that Back and Reload work. */
export interface Route {
  view: string;
  id?: string | undefined;
}

export function hrefOf({ view, id }: Route): string {
  return id ? `#${view}/${id}` : `#${view}`;
}

export function goTo(route: Route): void {
  location.hash = hrefOf(route);
}

export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    update();
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  const [, view = 'conversations', id] = /^#([a-z-]+)(?:\/([\w-]+))?$/.exec(hash) ?? [];
  return { view, id };
}
