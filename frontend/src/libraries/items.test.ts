import { describe, expect, it } from "vitest";
import type { EventModel } from "../study";
import { defaultModes, type Item, isOverridden, modelFields } from "./items";

const BLANK: Item = {
  id: "1",
  library: 1,
  library_name: "Site data",
  instrument_type: "Transmitter",
  name: "Radar",
  source: "",
  notes: "",
  lambda_sd: null,
  lambda_su: null,
  lambda_dd: null,
  lambda_du: null,
  lambda_unsplit: null,
  probability_per_demand: null,
};
const SPLIT = { ...BLANK, lambda_sd: 1e-7, lambda_su: 2e-7, lambda_dd: 4e-7, lambda_du: 8e-7 };

describe("a model from a library item", () => {
  it("takes the modes that suit its type", () => {
    expect(defaultModes(SPLIT, "covert")).toEqual(["lambda_su", "lambda_du"]);
    expect(defaultModes(SPLIT, "overt")).toEqual(["lambda_sd", "lambda_dd"]);
    expect(defaultModes(SPLIT, "constant")).toHaveLength(4);
    expect(defaultModes({ ...BLANK, lambda_unsplit: 1e-6 }, "covert")).toEqual(["lambda_unsplit"]);
  });

  it("adds the modes up in the study's unit", () => {
    expect(modelFields(SPLIT, ["lambda_su", "lambda_du"], "hour").failure_rate).toBe(1e-6);
    expect(modelFields(SPLIT, ["lambda_su", "lambda_du"], "year").failure_rate).toBe(8.76e-3);
  });

  it("takes a probability as it is, whatever the unit", () => {
    const fields = modelFields(
      { ...BLANK, probability_per_demand: 1e-3 },
      ["probability_per_demand"],
      "year",
    );
    expect([fields.unavailability, fields.failure_rate]).toEqual([1e-3, undefined]);
  });

  it("tells that the model's value was edited", () => {
    const { library_item, failure_rate } = modelFields(SPLIT, ["lambda_du"], "year");
    expect(isOverridden({ failure_rate } as EventModel, library_item, "year")).toBe(false);
    expect(isOverridden({ failure_rate: 0.01 } as EventModel, library_item, "year")).toBe(true);
  });
});
