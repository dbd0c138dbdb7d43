import { Text } from "@mantine/core";
import { notify, request } from "../api";
import { type Change, useSession, useStudy } from "../study";
import { DialogForm } from "../ui/DialogForm";
import { useLaterWork } from "./reversing";

interface RestoreFormProps {
  revision: { id: number; label: string; calculation: { study_version: number } | null };
}

/** Makes the working study equal to a revision. */
export function RestoreForm({ revision: { id, label, calculation } }: RestoreFormProps) {
  const session = useSession();
  const version = useStudy((state) => state.version);
  // A revision that came in a file is older than the study's first version.
  const later = useLaterWork(calculation?.study_version || 1);
  const restore = async () => {
    await session.savedNow();
    await session.adopt(await request<Change>("POST", `revisions/${id}/restore/`));
    notify(`The working study is now as in revision ${label}.`);
  };
  return (
    <DialogForm action="Restore" onSubmit={restore}>
      <Text size="sm">
        The working study becomes what this revision holds, for everyone. That is one edit. On the History
        page you can undo it, or at any time return to the study as it is now, version {version}.
      </Text>
      {later.note}
    </DialogForm>
  );
}
