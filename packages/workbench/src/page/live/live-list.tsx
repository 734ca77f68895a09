import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Failure, type ListPage, PAGE_SIZE } from '../../protocol.js';
import { Problem } from '../ui/problem.js';
import { NO_ANSWER, useLive } from './api.js';
import { hrefOf, type Route } from './route.js';

interface Props<Item> {
  label: string;
  /** Its `view` is also the list's path in the API. */
  route: Route;
  /** For one of the gateway's lists: the member of the reply that holds it. */
  member?: string;
  query?: Record<string, string>;
  tools: ComponentChildren;
  /** What the empty list says. */
  nothing: string;
  row(item: Item): VNode;
  /** What stands beside the list. There are no items until the list has loaded. */
  detail(items: Item[] | undefined): ComponentChildren;
}

/** The list is one stop of the Tab key, so that the details are near. Within it, the arrow keys move. */
function moveByArrow(event: KeyboardEvent): void {
  const item = (event.currentTarget as HTMLElement).parentElement;
  const next = { ArrowUp: item?.previousElementSibling, ArrowDown: item?.nextElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  // The choice follows the focus. Otherwise Tab would lead to the buttons of another conversation.
  const link = next.querySelector('a');
  link?.focus();
  link?.click();
}

/** Why a part of the page is not current. The banner already says if the workbench does not answer at all. */
function OwnProblem({ failure }: { failure: Failure | undefined }): VNode {
  return <Problem failure={failure === NO_ANSWER ? undefined : failure} />;
}

function usePage<Item>(
  { route, member, query }: Props<Item>,
  before: string | undefined,
): { page: ListPage<Item> | undefined; failure: Failure | undefined } {
  const search = new URLSearchParams({ ...query, ...(before && { before }) });
  if (member) search.set('limit', String(PAGE_SIZE));
  const { value, failure } = useLive<Record<string, never>>(`${member ? 'v1/' : ''}${route.view}?${search}`);
  const page = value && { items: value[member ?? 'items'] ?? [], older: value.next ?? value.older };
  return { page, failure };
}

/** A live list, one page at a time, beside what is chosen in it. */
export function LiveList<Item extends { id: string }>(props: Props<Item>): VNode {
  const { label, route, tools, nothing, row, detail } = props;
  // Where each page begins that the user has gone back through.
  const [trail, setTrail] = useState<string[]>([]);
  // Under another filter, an older page would hide the newest matches.
  useEffect(() => setTrail([]), [JSON.stringify(props.query)]);
  const before = trail.at(-1);
  const { page, failure } = usePage(props, before);
  const { items = [], older } = page ?? {};
  const tabStop = items.find(({ id }) => id === route.id) ?? items[0];

  return (
    <div class="split">
      <section class="list" aria-label={label}>
        <div class="toolbar">{tools}</div>
        <OwnProblem failure={failure} />
        <ol class="rows">
          {items.map((item) => (
            <li key={item.id}>
              <a
                class="row"
                href={hrefOf({ view: route.view, id: item.id })}
                aria-current={item.id === route.id}
                tabIndex={item === tabStop ? 0 : -1}
                onKeyDown={moveByArrow}
              >
                {row(item)}
              </a>
            </li>
          ))}
          {page && items.length === 0 && <li class="nothing">{nothing}</li>}
        </ol>
        {(before || older) && (
          <div class="toolbar">
            <button type="button" disabled={!before} onClick={() => setTrail(trail.slice(0, -1))}>
              Newer
            </button>
            <span class="gap" />
            <span class="quiet">Page {trail.length + 1}</span>
            <span class="gap" />
            <button type="button" aria-disabled={!older} onClick={() => older && setTrail([...trail, older])}>
              Older
            </button>
          </div>
        )}
      </section>
      <section class="detail" aria-label="Details" key={route.id}>
        {detail(page?.items)}
      </section>
    </div>
  );
}

/** Shows what the server says at `path`, once it has answered. */
export function Live<T>({ path, show }: { path: string; show(value: T): VNode }): VNode {
  const { value, failure } = useLive<T>(path);
  if (!value) return <Problem failure={failure} />;
  return (
    <>
      <OwnProblem failure={failure} />
      {show(value)}
    </>
  );
}
