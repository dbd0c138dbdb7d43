import { isOptionsGroup, type OptionsFilter } from "@mantine/core";
import { matcher } from "./gridRows";

/** The search of a list that drops down, which ignores case and accents as every other does. */
export const foldedOptions: OptionsFilter = ({ options, search, limit }) => {
  const matches = matcher(search);
  const kept = options.map((option) =>
    isOptionsGroup(option)
      ? { ...option, items: option.items.filter(({ label }) => matches(label)) }
      : option,
  );
  return kept.filter((option) => isOptionsGroup(option) || matches(option.label)).slice(0, limit);
};
