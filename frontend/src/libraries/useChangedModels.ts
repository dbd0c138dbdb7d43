import { useMemo } from "react";
import { useStudy } from "../study";
import { changesSince, changesText } from "./itemChanges";
import type { Item } from "./items";
import { useItemsById } from "./queries";

/** By the model's id: the library item as it is now, and its changes in words. */
export type ChangedModels = ReadonlyMap<string, { item: Item; text: string }>;

/** The event models whose library item has changed since they took it. */
export function useChangedModels(): ChangedModels {
  const models = useStudy((state) => state.study.event_models);
  const ids = useMemo(
    () => [...new Set([...models.values()].flatMap((model) => model.library_item?.uid ?? []))].sort(),
    [models],
  );
  const items = useItemsById(ids).data;
  return useMemo(() => {
    const changed = new Map<string, { item: Item; text: string }>();
    for (const model of models.values()) {
      const item = model.library_item && items?.get(model.library_item.uid);
      const text = item && changesText(changesSince(model, item));
      if (item && text) changed.set(model.id, { item, text });
    }
    return changed;
  }, [models, items]);
}
