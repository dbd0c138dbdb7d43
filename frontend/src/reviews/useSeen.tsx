import { Anchor } from "@mantine/core";
import { useState } from "react";
import { ApiError } from "../api";
import { Note } from "../ui/Note";
import { type Revision, signedBy, useRevisionRequest, useRevisions } from "./revisions";

/** The revision as a dialog shows it. It moves on to a later version only when the user says so. */
export function useSeen(opened: Revision) {
  const { data: revisions = [] } = useRevisions(opened.study);
  const send = useRevisionRequest();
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

  /** A request about the version that is shown. */
  const sendSeen = (method: string, route: string, body: object) =>
    send(method, `revisions/${seen.id}/${route}`, { ...body, version: seen.version }).catch((error) => {
      // The dialog stays open without an error of its own, since `overtaken` says what has happened.
      throw error instanceof ApiError && error.code === "stale_version" ? new Error("") : error;
    });
  return { seen, revisions, overtaken, sendSeen };
}
