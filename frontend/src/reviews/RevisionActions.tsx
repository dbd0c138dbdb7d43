import { ActionIcon, Button, Group, Menu } from "@mantine/core";
import { modals } from "@mantine/modals";
import {
  IconArrowBackUp,
  IconBan,
  IconDots,
  IconDownload,
  IconGitCompare,
  IconPencil,
  IconRestore,
  IconSitemap,
  IconTrash,
} from "@tabler/icons-react";
import { Link, useNavigate } from "react-router";
import { API_ROOT, notifyError } from "../api";
import { RestoreForm } from "../history/RestoreForm";
import { useStudy } from "../study";
import { confirm } from "../ui/confirm";
import { askForText, askToSign, SIGNINGS } from "./dialogs";
import { comparePath, type Revision, type Step, useRevisionRequest } from "./revisions";

/** The revision's next step as a button, and all else that the user may do with it in a menu. */
export function RevisionActions({ revision, previous }: { revision: Revision; previous?: Revision }) {
  const { id, label } = revision;
  const canEdit = useStudy((state) => state.canEdit);
  const isOpen = useStudy((state) => state.revision !== null);
  const navigate = useNavigate();
  const send = useRevisionRequest();
  const may = (step: Step) => revision.allowed.includes(step);
  const next = (["check", "approve"] as const).find(may);

  const restore = () =>
    modals.open({ title: `Restore revision ${label}?`, children: <RestoreForm revision={revision} /> });
  const remove = () =>
    confirm({
      title: `Delete revision ${label}?`,
      text: "Its frozen content, result and signatures are gone for good. The working study and the comments stay.",
      action: "Delete",
      onConfirm: async () => {
        await send("DELETE", `revisions/${id}/`);
        if (isOpen) navigate(`/studies/${revision.study}/dashboard`);
      },
    });

  return (
    <Group gap="xs" wrap="nowrap" justify="flex-end">
      {may("calculate") && (
        <Button
          variant="default"
          onClick={() => send("POST", `revisions/${id}/calculate/`).catch(notifyError)}
        >
          Calculate
        </Button>
      )}
      {isOpen && may("send_back") && (
        <Button variant="default" onClick={() => askToSign("send_back", revision)}>
          Send back
        </Button>
      )}
      {next && (
        <Button variant={isOpen ? "filled" : "default"} onClick={() => askToSign(next, revision)}>
          {SIGNINGS[next].verb}
        </Button>
      )}
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon aria-label={`More for revision ${label}`}>
            <IconDots size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item component={Link} to={`/revisions/${id}/tree`} leftSection={<IconSitemap size={16} />}>
            Open its fault tree
          </Menu.Item>
          <Menu.Item component={Link} to={comparePath(revision)} leftSection={<IconGitCompare size={16} />}>
            Compare with the working study
          </Menu.Item>
          {previous && (
            <Menu.Item
              component={Link}
              to={comparePath(previous, revision)}
              leftSection={<IconGitCompare size={16} />}
            >
              Compare with revision {previous.label}
            </Menu.Item>
          )}
          <Menu.Item
            component="a"
            download
            href={`${API_ROOT}revisions/${id}/export.json`}
            leftSection={<IconDownload size={16} />}
          >
            Download as a study file
          </Menu.Item>
          {(canEdit || revision.allowed.length > 0) && <Menu.Divider />}
          {canEdit && (
            <Menu.Item leftSection={<IconRestore size={16} />} onClick={restore}>
              Restore the working study to it…
            </Menu.Item>
          )}
          {may("edit") && (
            <Menu.Item leftSection={<IconPencil size={16} />} onClick={() => askForText(revision)}>
              Edit its text…
            </Menu.Item>
          )}
          {!isOpen && may("send_back") && (
            <Menu.Item
              leftSection={<IconArrowBackUp size={16} />}
              onClick={() => askToSign("send_back", revision)}
            >
              Send back…
            </Menu.Item>
          )}
          {may("withdraw") && (
            <Menu.Item
              c="var(--arbor-danger)"
              leftSection={<IconBan size={16} />}
              onClick={() => askToSign("withdraw", revision)}
            >
              Withdraw…
            </Menu.Item>
          )}
          {may("delete") && (
            <Menu.Item c="var(--arbor-danger)" leftSection={<IconTrash size={16} />} onClick={remove}>
              Delete…
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
    </Group>
  );
}
