/**
 * One user's kept edits, in the browser's storage. Each has a key of its own, so tabs share them without
 * writing over each other. Web storage is used because it can still be written while a page unloads.
 */

import type { Edit } from "../operations";
import type { KeptEdit } from "./kept";

/** The first outlasts the tab. The second outlasts a reload, and serves if the first is full or blocked. */
const PLACES = ["localStorage", "sessionStorage"] as const;

type Place = (typeof PLACES)[number];

interface Slot {
  edit: KeptEdit;
  text: string;
  place: Place | "memory" | "taken by another tab";
}

/** Whether it worked. Even naming a storage throws where the user has blocked it. */
function attempt(place: Place, act: (storage: Storage) => void): boolean {
  try {
    act(globalThis[place]);
    return true;
  } catch {
    return false;
  }
}

function entriesOf(place: Place, prefix: string): Map<string, string> {
  const entries = new Map<string, string>();
  attempt(place, (storage) => {
    for (const key of Object.keys(storage)) {
      const text = key.startsWith(prefix) && storage.getItem(key);
      if (text) entries.set(key.slice(prefix.length), text);
    }
  });
  return entries;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function isEdit(value: unknown): value is Edit & { requestId: string } {
  const { requestId, operations } = (value ?? {}) as Partial<KeptEdit>;
  return typeof requestId === "string" && Array.isArray(operations);
}

export class Shelf {
  readonly prefix: string;
  private readonly slots = new Map<string, Slot>();

  constructor(userId: number) {
    this.prefix = `arbor-edit-${userId}-`;
    this.read("sessionStorage");
    this.read("localStorage");
    this.takeOverLists(`arbor-unsaved-${userId}-/studies/`);
  }

  all(): KeptEdit[] {
    const edits = [...this.slots.values()].map(({ edit }) => edit);
    return edits.sort((one, other) => one.order - other.order || (one.requestId < other.requestId ? -1 : 1));
  }

  /** Another tab may have amended it. */
  latest({ requestId }: KeptEdit): KeptEdit | undefined {
    return this.slots.get(requestId)?.edit;
  }

  /** Whether it is here just as it was, and has been neither amended nor removed. */
  holds(edit: KeptEdit): boolean {
    return this.latest(edit) === edit;
  }

  placeOf({ requestId }: KeptEdit): Slot["place"] | undefined {
    return this.slots.get(requestId)?.place;
  }

  nextOrder(): number {
    return Math.max(Date.now(), (this.all().at(-1)?.order ?? 0) + 1);
  }

  put(edit: KeptEdit): void {
    const [key, text] = [this.prefix + edit.requestId, JSON.stringify(edit)];
    const place = PLACES.find((one) => attempt(one, (storage) => storage.setItem(key, text))) ?? "memory";
    this.store({ edit, text, place });
    // An edit must not outlast its undo, or it alone would be sent.
    const undone = this.slots.get(edit.undoes?.requestId ?? "");
    if (undone && place !== "localStorage" && undone.place !== place) {
      this.store({ ...undone, place: "memory" });
    }
  }

  remove({ requestId }: KeptEdit): void {
    this.slots.delete(requestId);
    for (const place of PLACES) attempt(place, (storage) => storage.removeItem(this.prefix + requestId));
  }

  /** Take in what other tabs have done. An unsent edit that one has removed stays here, marked. */
  refresh(): void {
    const stored = this.read("localStorage");
    for (const [requestId, slot] of this.slots) {
      if (slot.place !== "localStorage" || stored.has(requestId)) continue;
      if (slot.edit.held) this.slots.delete(requestId);
      else slot.place = "taken by another tab";
    }
  }

  private store(slot: Slot): void {
    const { requestId } = slot.edit;
    this.slots.set(requestId, slot);
    for (const place of PLACES) {
      if (place !== slot.place) attempt(place, (storage) => storage.removeItem(this.prefix + requestId));
    }
  }

  private read(place: Place): Map<string, string> {
    const entries = entriesOf(place, this.prefix);
    for (const [requestId, text] of entries) {
      const edit = this.slots.get(requestId)?.text === text ? null : parsed(text);
      if (isEdit(edit)) this.slots.set(requestId, { edit: edit as KeptEdit, text, place });
    }
    return entries;
  }

  /** The first release kept one list for each study in the tab, and noted no version that was seen. */
  private takeOverLists(prefix: string): void {
    for (const [study, text] of entriesOf("sessionStorage", prefix)) {
      const list = parsed(text);
      if (!Array.isArray(list)) continue;
      attempt("sessionStorage", (storage) => storage.removeItem(prefix + study));
      for (const edit of list.filter(isEdit)) {
        const known = { studyId: Number(study), studyName: `Study ${study}`, seenVersion: 1, titles: {} };
        this.put({ ...edit, ...known, order: this.nextOrder() });
      }
    }
  }
}
