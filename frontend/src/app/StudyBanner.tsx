import { Anchor } from "@mantine/core";
import { type Icon, IconCloudOff, IconLock, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useStudy } from "../study";
import { countOf } from "../ui/format";
import classes from "./shell.module.css";

function Banner({ icon: Sign, warning, children }: { icon: Icon; warning?: boolean; children: ReactNode }) {
  return (
    <section className={classes.banner} aria-label="Notice" data-warning={warning}>
      <Sign size={16} />
      <span role={warning ? "alert" : undefined}>{children}</span>
    </section>
  );
}

function Away({ to, children }: { to: string; children: string }) {
  return (
    <Anchor component={Link} to={to} size="sm" underline="always" c="var(--arbor-accent)">
      {children}
    </Anchor>
  );
}

/** Says why the study on screen cannot be changed or saved. */
export function StudyBanner() {
  const connection = useStudy((state) => state.connection);
  const waiting = useStudy((state) => (state.connection === "online" ? 0 : state.unsaved));
  const revision = useStudy((state) => state.revision);
  const studyId = useStudy((state) => state.studyId);

  if (connection === "gone") {
    return (
      <Banner icon={IconTrash} warning>
        This study was deleted, or you no longer have access to it. <Away to="/">All studies</Away>
      </Banner>
    );
  }
  if (connection === "offline") {
    return (
      <Banner icon={IconCloudOff} warning>
        <b>The server cannot be reached.</b>{" "}
        {waiting
          ? `${countOf(waiting, "edit is", "edits are")} kept in this tab, and will be saved once it answers.`
          : "Trying again. Edits that you make meanwhile are kept in this tab."}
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
