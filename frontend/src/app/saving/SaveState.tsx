import { IconCloudCheck, IconCloudOff, IconCloudUp } from "@tabler/icons-react";
import { isSavedLoose } from "../../study/saving/kept";
import classes from "../shell.module.css";
import { useOutboxState } from "./useOutbox";

const SIGNS = {
  saved: { icon: IconCloudCheck, text: "Saved" },
  saving: { icon: IconCloudUp, text: "Saving" },
  waiting: { icon: IconCloudOff, text: "Not saved" },
};

/** It speaks for the edits of every study. If `quiet`, it shows only while one of them is not saved. */
export function SaveState({ quiet, connected = true }: { quiet?: boolean; connected?: boolean }) {
  const { edits, trouble } = useOutboxState();
  const unsaved = edits.filter((edit) => !isSavedLoose(edit));
  const stuck = trouble || !connected || unsaved.some(({ held }) => held);
  const sign = unsaved.length ? (stuck ? "waiting" : "saving") : "saved";
  if (quiet && sign === "saved") return null;
  const { icon: Sign, text } = SIGNS[sign];
  return (
    <span
      className={classes.saveState}
      style={{ minWidth: 62 }}
      role="status"
      aria-label="Saving"
      aria-live="off"
      data-warning={sign === "waiting" || undefined}
    >
      <Sign size={16} />
      {text}
    </span>
  );
}
