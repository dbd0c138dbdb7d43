import { Anchor } from "@mantine/core";
import { useState } from "react";
import { Note } from "../ui/Note";
import { type Revision, signedBy, useRevisions } from "./revisions";

/** The revision as a dialog shows it. It moves on to a later version only when the user says so. */
export function useSeen(opened: Revision) {
  const { data: revisions = [] } = useRevisions(opened.study);
  const [seen, setSeen] = useState(opened);
  const current = revisions.find(({ id }) => id === opened.id) ?? seen;
  const overtaken = current.version > seen.version && (
    <div role="alert">
      <Note tone="warning">
        The revision has changed since you opened this.{" "}
        {current.log.slice(seen.version).map(signedBy).join(". ")}.{" "}
        <Anchor
          component="button"
          type="button"
          inherit
          underline="always"
          c="inherit"
          onClick={() => setSeen(current)}
        >
          Show it as it is now
        </Anchor>
      </Note>
    </div>
  );
  return { seen, revisions, overtaken };
}
