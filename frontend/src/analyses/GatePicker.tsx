import { useStudy } from "../study";
import { ObjectPicker } from "../ui/ObjectPicker";
import { useAddressValue } from "./address";

/** The gate that the page is about: that of `?gate=`, or else the top gate. */
export function useGate(): string {
  const [asked] = useAddressValue("gate");
  return useStudy(({ study }) => (asked !== null && study.gates.has(asked) ? asked : study.top));
}

export function GatePicker() {
  const study = useStudy((state) => state.study);
  const [, setGate] = useAddressValue("gate");
  const gate = useGate();
  return (
    <ObjectPicker
      label="Gate"
      width={240}
      items={() => study.gates.values()}
      value={study.gates.get(gate)}
      none={gate === study.top ? undefined : { label: "The top gate", pick: () => setGate(null) }}
      onChange={(id) => setGate(id === study.top ? null : id)}
    />
  );
}
