import {
  defaultRangeExtractor,
  elementScroll,
  observeElementOffset,
  observeElementRect,
  Virtualizer,
  type VirtualizerOptions,
} from "@tanstack/virtual-core";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useReducer, useRef, useState } from "preact/hooks";

interface Props<T> {
  label: string;
  items: readonly T[];
  /** What to say if there are none. */
  empty: string;
  /** Stays above the rows. */
  header?: ComponentChildren;
  /** Only the controls of one row are stops for Tab, and the arrow keys move between rows. */
  children(item: T, tabIndex: number): ComponentChildren;
}

const ROW_HEIGHT = 34;
const STRIDES: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

/** A list of any length, of which only the rows in sight are in the page. */
export function VirtualList<T>(props: Props<T>) {
  return props.items.length > 0 ? <Rows {...props} /> : <p class="empty">{props.empty}</p>;
}

function Rows<T>({ label, items, header, children }: Props<T>) {
  const scroller = useRef<HTMLElement>(null);
  const followsKeys = useRef(false);
  const [, redraw] = useReducer((n: number) => n + 1, 0);
  const [chosen, choose] = useState(0);
  const active = Math.min(chosen, items.length - 1);
  const options: VirtualizerOptions<HTMLElement, HTMLElement> = {
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), active])].sort((a, b) => a - b),
    onChange: () => redraw(undefined),
    useAnimationFrameWithResizeObserver: true,
    scrollToFn: elementScroll,
    observeElementRect,
    observeElementOffset,
  };
  const [virtualizer] = useState(() => new Virtualizer(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), []);
  useLayoutEffect(() => {
    virtualizer._willUpdate();
    if (followsKeys.current) scroller.current?.querySelector<HTMLElement>(`[data-index="${active}"] .main`)?.focus();
    followsKeys.current = false;
  });

  const onKeyDown = (event: KeyboardEvent) => {
    const stride = STRIDES[event.key];
    if (stride === undefined || event.target === scroller.current) return;
    event.preventDefault();
    followsKeys.current = true;
    choose(Math.max(0, Math.min(items.length - 1, active + stride)));
  };

  return (
    <section class="virtual" ref={scroller} aria-label={label} tabIndex={header ? 0 : -1} onKeyDown={onKeyDown}>
      {header}
      <ul style={{ height: `${virtualizer.getTotalSize()}px` }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => (
          <li
            key={index}
            ref={virtualizer.measureElement}
            data-index={index}
            aria-posinset={index + 1}
            aria-setsize={items.length}
            style={{ transform: `translateY(${start}px)` }}
            onFocusIn={() => choose(index)}
          >
            {children(items[index] as T, index === active ? 0 : -1)}
          </li>
        ))}
      </ul>
    </section>
  );
}
