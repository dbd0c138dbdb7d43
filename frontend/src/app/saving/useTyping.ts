import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";
import { isTyping } from "../keys";

const EARLY = { capture: true };

/** Whether the user is in the middle of typing: from the first letter until Enter, or until they leave the fields. */
export function useTyping(): boolean {
  const [typing, setTyping] = useState(false);
  const endIfLeft = () => isTyping(document.activeElement) || setTyping(false);
  useWindowEvent("input", ({ target }) => setTyping(isTyping(target)));
  useWindowEvent("click", endIfLeft, EARLY);
  useWindowEvent(
    "keyup",
    ({ key, target }) =>
      key === "Enter" && target instanceof HTMLInputElement ? setTyping(false) : endIfLeft(),
    EARLY,
  );
  return typing;
}
