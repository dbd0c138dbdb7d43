import { NativeSelect } from "@mantine/core";
import { IconArrowRight, IconGitCompare } from "@tabler/icons-react";
import { useSearchParams } from "react-router";
import { Failure, Loading } from "../../app/Failure";
import { useStudy } from "../../study";
import { EmptyState } from "../../ui/EmptyState";
import { Page } from "../../ui/Page";
import { stateText, useRevisions } from "../revisions";
import { ComparisonView } from "./ComparisonView";

const WORKING = "working";

export default function ComparePage() {
  const [query, setQuery] = useSearchParams();
  const { data: revisions, error } = useRevisions(useStudy((state) => state.studyId));
  if (!revisions) return error ? <Failure error={error} /> : <Loading />;
  const baseline = revisions.find(({ status }) => status === "approved") ?? revisions[0];
  if (!baseline) {
    return (
      <Page title="Compare" fill>
        <EmptyState icon={IconGitCompare} title="There is no revision to compare with">
          Make one on the dashboard. What changes after that is shown here.
        </EmptyState>
      </Page>
    );
  }

  const sides = { old: query.get("old") ?? String(baseline.id), new: query.get("new") ?? WORKING };
  const options = [
    { value: WORKING, label: "Working study" },
    ...revisions.map((revision) => ({
      value: String(revision.id),
      label: `Revision ${revision.label} (${stateText(revision)})`,
    })),
  ];
  const picker = (side: keyof typeof sides, label: string) => (
    <NativeSelect
      aria-label={label}
      w={260}
      data={options}
      value={sides[side]}
      onChange={(event) => setQuery({ ...sides, [side]: event.currentTarget.value })}
    />
  );
  const [old, now] = [sides.old, sides.new].map((side) =>
    side === WORKING ? null : revisions.find(({ id }) => String(id) === side),
  );

  return (
    <Page
      title="Compare"
      fill
      actions={
        <>
          {picker("old", "Compare from")}
          <IconArrowRight size={16} aria-hidden />
          {picker("new", "Compare to")}
        </>
      }
    >
      {old === undefined || now === undefined ? (
        <EmptyState title="That revision is no longer there">Choose another one above.</EmptyState>
      ) : (
        <ComparisonView key={`${sides.old} ${sides.new}`} old={old} now={now} />
      )}
    </Page>
  );
}
