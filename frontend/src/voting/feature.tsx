import { modals } from "@mantine/modals";
import { IconStack2 } from "@tabler/icons-react";
import { lazy, Suspense } from "react";
import { Loading } from "../app/Failure";
import type { Feature, StudyAction } from "../app/feature";
import type { StudyState } from "../study";

const VotedGroupForm = lazy(() => import("./VotedGroupForm"));

/** The group added last stays selected, and the next is hardly meant to become one of its channels. */
function likelyParent({ selected, study }: StudyState): string {
  const gate = study.gates.get(selected ?? "");
  return gate && gate.type !== "vote" ? gate.id : study.top;
}

const addVotedGroup = (parent: (state: StudyState) => string): Omit<StudyAction, "id" | "place"> => ({
  label: "Add a voted group…",
  icon: IconStack2,
  edits: true,
  run: ({ state }) =>
    modals.open({
      title: "Add a voted group",
      size: 620,
      children: (
        <Suspense fallback={<Loading />}>
          <VotedGroupForm firstGate={parent(state)} />
        </Suspense>
      ),
    }),
});

export default {
  actions: [
    { ...addVotedGroup(likelyParent), id: "add-voted-group", place: "study" },
    {
      ...addVotedGroup(({ selected, study }) => selected ?? study.top),
      id: "add-voted-group-here",
      place: "node",
      offered: ({ selected, study }) => study.gates.has(selected ?? ""),
    },
  ],
} satisfies Feature;
