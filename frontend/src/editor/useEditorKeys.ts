import { useCommandKeys } from "../app/commands";
import { COMMANDS, type EditorCommand } from "./commands";
import type { Editor } from "./editor";

const { up, down, left, right, top, details, menu } = COMMANDS;
/** Tabs and lists have their own use for these keys. */
const MOVES = new Set([up, down, left, right, top]);
/** Buttons have theirs for these too. */
const DIAGRAM_ONLY = new Set([...MOVES, details, menu]);
const PLAIN_CONTROL = ":is(button, a):not([role])";

export function useEditorKeys(editor: Editor): void {
  useCommandKeys(COMMANDS, editor, (event, command: EditorCommand) => {
    const target = event.target as Element;
    if (command.whileTyping) return true;
    // A key pressed in the details is not meant for the node, even if closing the panel has just taken it away.
    if (!target.isConnected || target.closest("aside")) return false;
    if (command === COMMANDS.copy && getSelection()?.toString()) return false;
    // A button keeps the focus after a click or a menu. Work on the tree takes it back, so that Enter follows.
    if (target.matches(PLAIN_CONTROL) && (MOVES.has(command) || command.edits)) {
      editor.focus();
      return true;
    }
    return (
      !DIAGRAM_ONLY.has(command) || target === document.body || target === editor.navigator.camera.element
    );
  });
}
