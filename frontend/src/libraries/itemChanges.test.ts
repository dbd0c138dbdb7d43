import { expect, test } from "vitest";
import examples from "../../../tests/cases/library-item-changes.json";
import type { EventModel } from "../study";
import { changesSince, takingOver } from "./itemChanges";
import { FAILURE_MODES, type Item, modelFields } from "./items";

const NO_FIGURES = Object.fromEntries(FAILURE_MODES.map((mode) => [mode, null]));
const ITEM = { id: "1", library_name: "Site data", ...NO_FIGURES, ...examples.item } as Item;
const TAKEN = modelFields(ITEM, ["lambda_du"], "hour");
const MODEL = { id: "M", ...TAKEN } as unknown as EventModel;

test.each(examples.cases)("what counts as a change: $why", ({ item, source, kept, changed }) => {
  const library_item = { ...TAKEN.library_item, source: kept === null ? undefined : ITEM.source };
  const model = { ...MODEL, source: source ?? MODEL.source, library_item };
  expect(changesSince(model, { ...ITEM, ...item } as Item).map(({ field }) => field)).toEqual(changed);
});

function afterTaking(model: EventModel, change: Partial<Item>) {
  const item = { ...ITEM, ...change };
  const operation = takingOver(model, item, "year");
  if (!operation || !("fields" in operation)) return null;
  const after = { ...model, ...operation.fields } as EventModel;
  expect(changesSince(after, item)).toEqual([]);
  return [after.failure_rate, after.source];
}

test("taking over replaces only what the item has changed", () => {
  const edited = { ...MODEL, failure_rate: 0.5, source: "Mine" };
  expect(afterTaking(edited, { source: "Certificate 2" })).toEqual([0.5, "Certificate 2"]);
  expect(afterTaking(edited, { lambda_du: 1e-6 })).toEqual([8.76e-3, "Mine"]);
  expect(afterTaking(edited, { lambda_sd: 1e-6, name: "Other" })).toEqual([0.5, "Mine"]);
});

test("a failure mode that is gone is never taken as 0", () => {
  expect(afterTaking(MODEL, { lambda_du: null, lambda_dd: 1e-6 })).toBeNull();
});
