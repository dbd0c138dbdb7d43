import { type KeyboardEvent, useEffect, useRef, useState } from "react";

/** Long enough to find the next key, short enough for the results to follow the typing. */
const PAUSE_MS = 700;

export interface Draft<Value> {
  text: string;
  /** The value when typing began. */
  origin: Value;
  /** What the user believes they are replacing: `origin`, or the last value saved since. */
  base: Value;
  /** The user has finished with a text that cannot be saved. Half-typed text such as "1e-" is not yet a mistake. */
  refused?: boolean;
}

interface DraftOptions<Value> {
  value: Value;
  /** Gives undefined for a text that cannot be saved. */
  read: (text: string) => Value | undefined;
  onCommit: (value: Value, base: Value) => void;
  /** Whether a pause is enough to save this text. By default it is. */
  savesOnPause?: (text: string) => boolean;
  /** The field has gone while it held a text that cannot be saved. */
  onLost?: (text: string) => void;
}

/**
 * Holds what is being typed, apart from the saved value, which someone else may change meanwhile. It is saved
 * after a pause, on Enter or Escape, on leaving the field, and when the field or the page goes away.
 * If it cannot be saved in the end, what a pause has saved of it is taken back.
 */
export function useDraft<Value>(options: DraftOptions<Value>) {
  const [draft, setDraft] = useState<Draft<Value> | null>(null);
  const latest = useRef({ draft, ...options });
  Object.assign(latest.current, options);

  const [{ amend, pause, finish, abandon }] = useState(() => {
    const amend = (change: (draft: Draft<Value> | null) => Draft<Value> | null) => {
      latest.current.draft = change(latest.current.draft);
      setDraft(latest.current.draft);
    };
    const commit = (pending: Draft<Value>, next: Value) => {
      if (next === pending.base) return;
      amend(() => ({ ...pending, base: next }));
      latest.current.onCommit(next, pending.base);
    };
    const pause = () => {
      const { draft: pending, read, savesOnPause } = latest.current;
      // A field that was emptied is most likely about to be filled again.
      if (!pending?.text.trim() || savesOnPause?.(pending.text) === false) return;
      const next = read(pending.text);
      if (next !== undefined) commit(pending, next);
    };
    const finish = (): boolean => {
      const { draft: pending, read, value } = latest.current;
      if (!pending) return true;
      const next = read(pending.text);
      if (next !== undefined) commit(pending, next);
      // A value that someone else has entered since is theirs, and stays.
      else if (value === pending.base) commit(pending, pending.origin);
      amend((left) => (next === undefined && left ? { ...left, refused: true } : null));
      return next !== undefined;
    };
    const abandon = () => {
      const text = latest.current.draft?.text ?? "";
      if (!finish()) latest.current.onLost?.(text);
    };
    return { amend, pause, finish, abandon };
  });

  useEffect(() => abandon, [abandon]);
  const text = draft?.text;
  useEffect(() => {
    if (text === undefined) return;
    const timer = setTimeout(pause, PAUSE_MS);
    window.addEventListener("beforeunload", finish, { capture: true });
    return () => {
      clearTimeout(timer);
      window.removeEventListener("beforeunload", finish, { capture: true });
    };
  }, [pause, finish, text]);

  const { value } = options;
  const drop = () => amend(() => null);
  return {
    draft,
    finish,
    amend,
    drop,
    type: (typed: string) =>
      amend((before) => ({ origin: value, base: value, ...before, text: typed, refused: false })),
    onKeyDown: (event: KeyboardEvent<HTMLElement>) => {
      if (event.nativeEvent.isComposing) return;
      const breaksLine = event.currentTarget.tagName === "TEXTAREA" && !event.ctrlKey && !event.metaKey;
      if (event.key === "Enter" && !breaksLine && !finish()) event.preventDefault();
      if (event.key === "Escape" && !finish()) {
        event.stopPropagation();
        drop();
      }
    },
  };
}
