import { type RefObject, useLayoutEffect, useMemo, useState } from "react";
import type { Column } from "./gridRows";

/** Such as 1.2E-3, 0.05 or 8760 h, as all that a cell of text holds. */
const ONE_NUMBER = /^[-−≤≥<>\s]*\d[\d.,]*(E[-+]?\d+)?( ?\D{1,12})?$/;

const WIDEST = 1200;

/**
 * The columns, widened until no number in the rows that are drawn is cut off. They do not shrink again,
 * which would make them jump as the grid scrolls.
 */
export function useWholeNumbers<Row>(
  grid: RefObject<HTMLElement | null>,
  columns: readonly Column<Row>[],
): readonly Column<Row>[] {
  const [widths, setWidths] = useState<Record<string, number>>({});
  useLayoutEffect(() => {
    const needed = { ...widths };
    for (const cell of grid.current?.querySelectorAll<HTMLElement>("[data-column]") ?? []) {
      const id = cell.dataset.column as string;
      const column = columns.find((each) => each.id === id);
      if (!column || !(column.numeric || column.figures || ONE_NUMBER.test(cell.textContent))) continue;
      const lacking = lackingWidth(cell);
      // A column that did not follow its last widening is left alone, or this would never end.
      if (lacking > 0 && cell.offsetWidth >= (widths[id] ?? 0))
        needed[id] = Math.max(needed[id] ?? 0, cell.offsetWidth + lacking);
    }
    if (Object.keys(needed).some((id) => needed[id] !== widths[id])) setWidths(needed);
  });
  return useMemo(
    () => columns.map((column) => ({ ...column, width: Math.max(column.width, widths[column.id] ?? 0) })),
    [columns, widths],
  );
}

/** `scrollWidth` is rounded, and a fraction of a pixel is enough to bring on the ellipsis. */
function lackingWidth(cell: HTMLElement): number {
  const content = cell.querySelector<HTMLElement>("[data-content]");
  if (!content) return 0;
  const range = document.createRange();
  range.selectNodeContents(content);
  const lacking = range.getBoundingClientRect().width - content.getBoundingClientRect().width;
  return lacking > 0.01 && cell.offsetWidth < WIDEST ? Math.ceil(lacking) + 1 : 0;
}
