export { AnalysisPage, Controls, Outcome, RunState, Stats, Warnings } from "./AnalysisPage";
export { useAddressChoice, useAddressNumber, useAddressQuery, useAddressValue } from "./address";
export { GatePicker, useGate } from "./GatePicker";
export { type Analysis, neverAlike, useAnalysis } from "./useAnalysis";
