import { Text } from "@mantine/core";
import { type ReactNode, useId } from "react";
import classes from "./BoxedList.module.css";

/** A list to read in a dialog. However long it is, the dialog's buttons stay in sight. */
export function BoxedList({ title, children }: { title: string; children: ReactNode }) {
  const id = useId();
  return (
    <div>
      <Text id={id} size="sm" fw={600} mb={4}>
        {title}
      </Text>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <ul className={classes.list} aria-labelledby={id} tabIndex={0}>
        {children}
      </ul>
    </div>
  );
}
