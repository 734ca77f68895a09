import type { ComponentChildren, VNode } from 'preact';

interface Props {
  name: string;
  /** What stands in the bar beside the name. */
  bar: ComponentChildren;
  children: ComponentChildren;
}

export function Frame({ name, bar, children }: Props): VNode {
  return (
    <>
      <header class="bar">
        <h1>
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <rect width="16" height="16" rx="4" />
            <path d="M4 6h8l-2-2m2 6H4l2 2" />
          </svg>
          UCRI2 <span>{name}</span>
        </h1>
        {bar}
      </header>
      <main>{children}</main>
    </>
  );
}
