import { Modal, Title, VisuallyHidden } from "@mantine/core";
import { Keys } from "../app/CommandControls";
import { isOffered, STUDY_COMMANDS } from "../app/commands";
import { COMMANDS, type EditorCommand } from "./commands";
import { useEditor } from "./editor";
import classes from "./editor.module.css";

const ALL = { ...COMMANDS, ...STUDY_COMMANDS };

const SECTIONS: Record<string, (keyof typeof ALL)[]> = {
  Build: ["addGate", "addEvent", "rename", "details", "remove", "moveLeft", "moveRight", "newPage", "run"],
  Rearrange: [
    "cut",
    "copy",
    "paste",
    "pasteAsCopy",
    "pasteWithChanges",
    "undo",
    "redo",
    "selectMode",
    "gateMode",
    "eventMode",
  ],
  "Move about": ["up", "down", "left", "right", "top", "previousPlace", "nextPlace", "find", "clear"],
  View: ["zoomIn", "zoomOut", "fit", "riskReduction", "panel", "menu", "keys"],
};

export function KeysDialog({ onClose }: { onClose: () => void }) {
  const editor = useEditor();
  const sections = Object.entries(SECTIONS)
    .map(([title, names]) => ({
      title,
      commands: names.map((name): EditorCommand => ALL[name]).filter((command) => isOffered(command, editor)),
    }))
    .filter(({ commands }) => commands.length);
  return (
    <Modal
      opened
      onClose={onClose}
      title="Keyboard shortcuts"
      size={660}
      returnFocus={false}
      closeOnClickOutside
    >
      <div className={classes.keySections} tabIndex={-1} data-autofocus>
        {sections.map(({ title, commands }) => (
          <section key={title}>
            <Title order={3}>{title}</Title>
            <dl>
              {commands.map(({ label, keys = [] }) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>
                    <VisuallyHidden>{keys.join(" or ")}</VisuallyHidden>
                    {keys.map((combination) => (
                      <Keys key={combination} combination={combination} />
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Modal>
  );
}
