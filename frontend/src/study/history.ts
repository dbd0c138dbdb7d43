import { notify } from "../api";
import type { Change, ChangeItem } from "./changes";
import { difference, inverseOf } from "./inverse";
import { uuid } from "./naming";
import type { Operation } from "./operations";
import type { KeptEdit } from "./saving/kept";
import type { Outbox } from "./saving/outbox";
import { titlesIn } from "./saving/titles";
import type { StudyStore } from "./state";

interface Step {
  label: string;
  requestId: string | null;
  /** The change that reversing this step undoes; unknown until the server has saved it. */
  version?: number;
  /** What it did: as the server has recorded it, and until then as it was shown. */
  items: readonly ChangeItem[];
}

/** Undo and redo of one's own edits. The server does the reversing, and refuses if others built on them. */
export class History {
  private readonly done: Step[] = [];
  private readonly undone: Step[] = [];

  constructor(
    private readonly store: StudyStore,
    private readonly outbox: Outbox,
  ) {}

  edit(label: string, operations: Operation[]): Promise<boolean> {
    this.undone.length = 0;
    return this.send(this.done, label, { label, operations });
  }

  undo(): Promise<boolean> {
    return this.reverse("Undo", this.done, this.undone);
  }

  redo(): Promise<boolean> {
    return this.reverse("Redo", this.undone, this.done);
  }

  /** Make undoable an edit that another route has made. */
  adopt({ label, request_id: requestId, version, items, undoes }: Change): void {
    this.undone.length = 0;
    const reversed = this.done.findIndex((step) => step.version === undoes);
    if (reversed >= 0) this.done.splice(reversed, 1);
    if (items.length) this.done.push({ label, requestId, version, items });
    this.publish();
  }

  private async reverse(verb: "Undo" | "Redo", from: Step[], to: Step[]): Promise<boolean> {
    const step = from.pop();
    if (!step) return false;
    const { label, requestId, version, items } = step;
    const undo = {
      label: `${verb} “${label}”`,
      operations: inverseOf(items),
      undoes: { requestId, version },
    };
    const saving = this.send(to, label, undo);
    const offline = this.store.getState().connection !== "online" || this.outbox.store.getState().trouble;
    if (offline || (await saving)) notify(`${verb}ne: ${label}`);
    return saving;
  }

  private async send(
    steps: Step[],
    label: string,
    edit: Pick<KeptEdit, "label" | "operations" | "undoes">,
  ): Promise<boolean> {
    const { studyId, study, version } = this.store.getState();
    const requestId = uuid();
    const saving = this.outbox.add({
      ...edit,
      requestId,
      studyId,
      studyName: study.name,
      timeUnit: study.time_unit,
      seenVersion: version,
      titles: titlesIn(study, edit.operations),
    });
    const step: Step = { label, requestId, items: difference(study, this.store.getState().study) };
    steps.push(step);
    this.publish();

    const change = await saving;
    if (change?.items.length) Object.assign(step, { version: change.version, items: change.items });
    else if (steps.includes(step)) steps.splice(steps.indexOf(step), 1);
    this.publish();
    return change !== null;
  }

  private publish(): void {
    this.store.setState({
      undoLabel: this.done.at(-1)?.label ?? null,
      redoLabel: this.undone.at(-1)?.label ?? null,
    });
  }
}
