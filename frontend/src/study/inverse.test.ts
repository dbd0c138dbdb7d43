import { expect, test } from "vitest";
import { difference, inverseOf } from "./inverse";
import { applyOperations, type Operation } from "./operations";
import { studyOf } from "./testing";

const study = studyOf({ TOP: ["A", "x", "y"], A: ["a", "x"] });

test.each<[Operation[]]>([
  [
    [
      { op: "delete", kind: "gate", id: "A" },
      { op: "delete", kind: "event", id: "a" },
    ],
  ],
  [
    [
      { op: "create", kind: "event", id: "n", fields: { title: "New" } },
      { op: "add_input", gate: "A", input: "n", index: 1 },
    ],
  ],
  [[{ op: "move_input", gate: "TOP", input: "A", index: 2 }]],
  [[{ op: "update", kind: "gate", id: "A", fields: { type: "vote", vote_count: 2 } }]],
  [[{ op: "update", kind: "study", fields: { top: "A", settings: { mission_time: 8 } } }]],
])("an edit's inverse leads back: %j", (operations) => {
  const after = applyOperations(study, operations);
  expect(after).not.toEqual(study);
  expect(applyOperations(after, inverseOf(difference(study, after)))).toEqual(study);
});

test("an inverse spares an input that someone else has added", () => {
  const mine = applyOperations(study, [{ op: "remove_input", gate: "A", input: "a" }]);
  const ours = applyOperations(mine, [{ op: "add_input", gate: "A", input: "y" }]);
  const undone = applyOperations(ours, inverseOf(difference(study, mine)));
  expect(undone.gates.get("A")?.inputs).toEqual(["a", "x", "y"]);
});
