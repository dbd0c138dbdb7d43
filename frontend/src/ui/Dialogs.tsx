import { Button, Group, Modal, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { ModalsProvider, modals, useModals } from "@mantine/modals";
import { type FormEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { useBlocker } from "react-router";
import { focusPage } from "./focus";

type TextBox = HTMLInputElement | HTMLTextAreaElement;

const TEXT_BOX = "textarea, input:not([type=checkbox], [type=radio], [role=searchbox])";
const MENU_BUTTON = "[aria-haspopup=menu]";
const ABOVE_DIALOGS = 210;

/** Shows what `modals.open` opens. What is typed there is not lost by a slip, and the focus is handed back. */
export function Dialogs({ children }: { children: ReactNode }) {
  const [typedIn, setTypedIn] = useState<TextBox[]>([]);
  const onInput = ({ target }: FormEvent) => {
    const box = target as TextBox;
    if (box.matches(TEXT_BOX) && !typedIn.includes(box)) setTypedIn([...typedIn, box]);
  };
  const modalProps = {
    onInput,
    closeOnEscape: typedIn.length === 0,
    returnFocus: false,
  };
  return (
    <ModalsProvider modalProps={modalProps}>
      {children}
      <FocusReturn onClosed={() => setTypedIn([])} />
      {typedIn.length > 0 && <TextGuard boxes={typedIn} />}
    </ModalsProvider>
  );
}

/** Asks before Escape, the Back button or closing the tab throws away what these boxes hold. */
function TextGuard({ boxes }: { boxes: readonly TextBox[] }) {
  const [asking, setAsking] = useState(false);
  const holdsText = () => boxes.some((box) => box.isConnected && box.value.trim() !== "");

  const back = useBlocker(({ historyAction }) => historyAction === "POP" && holdsText());
  const keepEditing = () => {
    setAsking(false);
    back.reset?.();
  };
  const discard = () => {
    back.proceed?.();
    modals.closeAll();
  };

  useWindowEvent("beforeunload", (event) => holdsText() && event.preventDefault());
  useWindowEvent(
    "keydown",
    (event) => {
      if (event.key !== "Escape" || event.isComposing) return;
      // An open list, and a number that cannot be read, take Escape for themselves.
      const target = event.target as TextBox;
      if (target.closest("[data-mantine-stop-propagation=true], [role=menu]") || target.validity?.customError)
        return;
      event.stopPropagation();
      if (asking || back.state === "blocked") keepEditing();
      else if (holdsText()) setAsking(true);
      else modals.closeAll();
    },
    { capture: true },
  );

  return (
    <Modal
      opened={asking || back.state === "blocked"}
      onClose={keepEditing}
      title="Discard what you typed?"
      size="xs"
      yOffset="22vh"
      zIndex={ABOVE_DIALOGS}
      closeOnEscape={false}
      withCloseButton={false}
    >
      <Text size="sm">It has not been saved.</Text>
      <Group justify="flex-end" gap="xs" mt="md">
        <Button variant="default" onClick={discard}>
          Discard
        </Button>
        <Button data-autofocus onClick={keepEditing}>
          Keep editing
        </Button>
      </Group>
    </Modal>
  );
}

/**
 * The focus goes back to where it was. A menu has served its purpose by then, so the page's tree or grid takes
 * the place of its button, and of anything that is gone.
 */
function FocusReturn({ onClosed }: { onClosed: () => void }) {
  const opened = useModals().modals.length > 0;
  const opener = useRef<HTMLElement | null>(null);
  useWindowEvent("focusin", (event) => {
    const [to, from] = [event.target as HTMLElement, event.relatedTarget as HTMLElement | null];
    if (to.closest("[role=dialog], [role=menu]")) return;
    // A menu gives the focus to its button a moment after it closes, even out of the dialog that it has opened.
    if (opened && to.matches(MENU_BUTTON) && from?.closest("[role=dialog]")) from.focus();
    else opener.current = to;
  });

  const wasOpened = useRef(false);
  useEffect(() => {
    const closed = wasOpened.current && !opened;
    wasOpened.current = opened;
    if (!closed) return;
    onClosed();
    const before = opener.current;
    const serves = before?.isConnected && !before.matches(MENU_BUTTON);
    if (serves || !focusPage()) before?.focus({ preventScroll: true });
  });
  return null;
}
