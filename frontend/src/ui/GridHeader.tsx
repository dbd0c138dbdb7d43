// biome-ignore-all lint/a11y/useSemanticElements: rows are placed by hand, which table elements do not allow
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and names its active row
import { IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import classes from "./DataGrid.module.css";
import { type Column, nextSort, type Sort } from "./gridRows";

interface GridHeaderProps<Row> {
  columns: readonly Column<Row>[];
  sort: Sort | null;
  onSort: (sort: Sort | null) => void;
}

export function GridHeader<Row>({ columns, sort, onSort }: GridHeaderProps<Row>) {
  const Arrow = sort?.descending ? IconArrowDown : IconArrowUp;
  const direction = sort?.descending ? "descending" : "ascending";
  return (
    <div role="row" aria-rowindex={1} className={classes.header}>
      {columns.map((column) => (
        <div
          key={column.id}
          role="columnheader"
          aria-sort={sort?.column === column.id ? direction : undefined}
          className={classes.cell}
          data-column={column.id}
          data-numeric={column.numeric || undefined}
          title={column.hint}
        >
          {column.value ? (
            <button type="button" className={classes.sorter} onClick={() => onSort(nextSort(sort, column))}>
              <span data-content>{column.header}</span>
              {sort?.column === column.id && <Arrow size={13} aria-hidden />}
            </button>
          ) : (
            column.header
          )}
        </div>
      ))}
    </div>
  );
}
