/** The two ways to settle an edit that met someone else's. Each gives what changes in the edit. */

import type { Fields } from "../document";
import type { Operation } from "../operations";
import type { Clash, Conflict, Held, KeptEdit } from "./kept";

function conflictsOf(operation: Operation, conflicts: readonly Conflict[]): Conflict[] {
  if (operation.op !== "update") return [];
  return conflicts.filter(
    ({ kind, id }) => kind === operation.kind && (operation.kind === "study" || String(id) === operation.id),
  );
}

/** The edit again, now expecting what the user was shown: a still later change clashes anew. */
export function overriding({ operations, timeUnit, held }: Held<Clash>): Partial<KeptEdit> {
  if (held.editedUpTo !== undefined) return { seenVersion: held.editedUpTo };
  return {
    operations: operations.map((operation) => {
      if (operation.op !== "update") return operation;
      const expected: Fields = { ...operation.expected };
      for (const { field, theirs } of conflictsOf(operation, held.conflicts)) {
        // Their value cannot be stated in a request that is in another unit.
        if (field !== null) expected[field] = timeUnit === held.timeUnit ? theirs : undefined;
      }
      return { ...operation, expected } as Operation;
    }),
  };
}

/** Of an edit that sets fields on many objects, the part that nobody contests. Other edits fall as a whole. */
export function yielding({ operations, held }: Held<Clash>): Partial<KeptEdit> {
  if (operations.some(({ op }) => op !== "update")) return { operations: [] };
  return { operations: operations.filter((operation) => !conflictsOf(operation, held.conflicts).length) };
}
