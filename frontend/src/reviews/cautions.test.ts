import { expect, test } from "vitest";
import { cautions } from "./cautions";
import type { Revision, Signature } from "./revisions";

const entry = (id: number, act: Signature["act"], more = {}) =>
  ({ id, act, name: "Ann", comment: "", ...more }) as Signature;
const revision = (id: number, more: Partial<Revision> = {}) =>
  ({ id, label: `R${id}`, status: "draft", log: [], checked: null, is_own: false, ...more }) as Revision;

test("a sending back is mentioned even when a check has settled it", () => {
  const checked = entry(2, "checked");
  const log = [entry(1, "sent_back", { comment: "No source" }), checked];
  expect(cautions(revision(1, { log, checked }), [])).toEqual(["Sent back by Ann: “No source”"]);
});

test("only a later approval that stands is mentioned, and an imported one as such", () => {
  const others = [revision(4, { status: "withdrawn" }), revision(1, { status: "approved" })];
  expect(cautions(revision(2), others)).toEqual([]);
  const later = revision(3, { status: "approved", status_imported: true });
  expect(cautions(revision(2), [later, ...others])).toEqual([
    "The later revision R3 is already approved (imported).",
  ]);
});

test("the approver learns of a check that is imported, or older than the text", () => {
  const checked = entry(2, "checked", { imported: true });
  const log = [entry(1, "edited"), checked];
  expect(cautions(revision(1, { log, checked }), [])).toEqual([expect.stringContaining("is imported")]);
  expect(cautions(revision(1, { log: [...log, entry(3, "edited")], checked }), [])).toContain(
    "Its text was edited by Ann after the check.",
  );
});
