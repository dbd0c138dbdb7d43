import { Anchor, Button, Table, Text, VisuallyHidden } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { Link } from "react-router";
import { useStudy } from "../study";
import { Note } from "../ui/Note";
import { Section } from "../ui/Page";
import { askForRevision } from "./dialogs";
import { nextLabel } from "./nextLabel";
import { Signed, StatusTags, TopFigure } from "./parts";
import { RevisionActions } from "./RevisionActions";
import classes from "./reviews.module.css";
import { type Revision, reviewPath, useRevisions } from "./revisions";
import { SelfReviewNote } from "./SelfReviewNote";

export default function RevisionsCard() {
  const studyId = useStudy((state) => state.studyId);
  const canEdit = useStudy((state) => state.canEdit);
  const { data: revisions, error } = useRevisions(studyId);
  const make = () => askForRevision(nextLabel(revisions?.map(({ label }) => label) ?? []));

  return (
    <Section
      card
      title="Revisions"
      actions={
        canEdit && (
          <Button variant="default" leftSection={<IconPlus size={15} />} onClick={make} disabled={!revisions}>
            New revision
          </Button>
        )
      }
    >
      {!revisions && error && <Note tone="error">{error.message}</Note>}
      {revisions?.length === 0 && (
        <Text size="sm" c="dimmed">
          None yet. A revision freezes the study with its result, to be checked and approved.
        </Text>
      )}
      {revisions?.[0] && (
        <>
          <RevisionTable revisions={revisions} />
          <SelfReviewNote revision={revisions[0]} />
        </>
      )}
    </Section>
  );
}

function RevisionTable({ revisions }: { revisions: Revision[] }) {
  return (
    <Table.ScrollContainer minWidth={800} type="native">
      <Table layout="fixed" style={{ overflowWrap: "anywhere" }}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Revision</Table.Th>
            <Table.Th w={116}>Status</Table.Th>
            <Table.Th w={104}>Top gate</Table.Th>
            <Table.Th w="14%">Made</Table.Th>
            <Table.Th w="14%">Checked</Table.Th>
            <Table.Th w="14%">Approved</Table.Th>
            <Table.Th w={136}>
              <VisuallyHidden>Actions</VisuallyHidden>
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {revisions.map((revision, index) => {
            const objection = revision.sent_back ?? revision.withdrawn;
            return (
              <Table.Tr key={revision.id} style={{ verticalAlign: "top" }}>
                <Table.Td>
                  <Anchor component={Link} to={reviewPath(revision)} size="sm" fw={600}>
                    Revision {revision.label}
                  </Anchor>
                  <Text size="xs" lineClamp={2} className={classes.text}>
                    {revision.description}
                  </Text>
                  {objection && (
                    <Text size="xs" lineClamp={2} c="var(--arbor-warning)">
                      {objection.name}
                      {objection.imported && " (imported)"}: {objection.comment}
                    </Text>
                  )}
                </Table.Td>
                <Table.Td>
                  <StatusTags revision={revision} />
                </Table.Td>
                <Table.Td>
                  <TopFigure revision={revision} />
                </Table.Td>
                {(["author", "checked", "approved"] as const).map((name) => (
                  <Table.Td key={name}>
                    <Signed signature={revision[name]} />
                  </Table.Td>
                ))}
                <Table.Td>
                  <RevisionActions revision={revision} previous={revisions[index + 1]} />
                </Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
    </Table.ScrollContainer>
  );
}
