import { type Revision, signedBy } from "./revisions";

/** What should give a checker or an approver pause. `revisions` are all the study's, newest first. */
export function cautions(revision: Revision, revisions: readonly Revision[]): string[] {
  const { id, log, checked, is_own } = revision;
  const sentBack = log.findLast(({ act }) => act === "sent_back");
  const edited = checked && log.findLast((entry) => entry.act === "edited" && entry.id > checked.id);
  const later = revisions.find((other) => other.id > id && other.status === "approved");
  return [
    sentBack && `${signedBy(sentBack)}${sentBack.comment ? `: “${sentBack.comment}”` : "."}`,
    later &&
      `The later revision ${later.label} is already approved${later.status_imported ? " (imported)" : ""}.`,
    edited && `Its text was edited by ${edited.name} after the check.`,
    checked?.imported && `The check by ${checked.name} is imported, and was not made on this site.`,
    is_own && "It is your own, so it will be shown as self-reviewed.",
  ].filter((sentence) => typeof sentence === "string");
}
