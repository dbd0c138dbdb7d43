import { expect, test } from "vitest";
import { wrap } from "./wrap";

test("a card's text is never cut in the middle of a number", () => {
  const line = (width: number) => wrap("Set at 2.73973E-3 bar", width, 1, (text) => text.length);
  expect([line(12), line(17), line(18)]).toEqual([["Set at…"], ["Set at…"], ["Set at 2.73973E-3…"]]);
});
