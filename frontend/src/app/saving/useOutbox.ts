import { useStore } from "zustand";
import { useMe } from "../../api";
import { type Outbox, type OutboxState, outboxOf } from "../../study/saving/outbox";

export function useOutbox(): Outbox {
  return outboxOf(useMe().id);
}

export function useOutboxState(): OutboxState {
  return useStore(useOutbox().store);
}
