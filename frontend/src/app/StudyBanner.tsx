import { IconLock, IconTrash } from "@tabler/icons-react";
import { useStudy } from "../study";
import { Away, Banner } from "./Banner";

/** Says why the study on screen cannot be changed. */
export function StudyBanner() {
  const connection = useStudy((state) => state.connection);
  const revision = useStudy((state) => state.revision);
  const studyId = useStudy((state) => state.studyId);

  if (connection === "gone") {
    return (
      <Banner icon={IconTrash} warning>
        This study was deleted, or you no longer have access to it. <Away to="/">All studies</Away>
      </Banner>
    );
  }
  if (revision) {
    return (
      <Banner icon={IconLock}>
        <b>Revision {revision.label}</b> ({revision.status}
        {revision.status_imported && ", imported"}) is read-only.{" "}
        <Away to={`/revisions/${revision.id}/dashboard`}>Signatures</Away> ·{" "}
        <Away to={`/studies/${studyId}/tree`}>Open the working study</Away>
      </Banner>
    );
  }
  return null;
}
