/** What saving the form of a recommendation sends: what its user changed, and nothing else. */

import type { Operation, Recommendation } from "../study";

export type Fields = Omit<Recommendation, "number">;

export function pick(from: Partial<Fields>, names: readonly (keyof Fields)[]): Partial<Fields> {
  return Object.fromEntries(names.map((name) => [name, from[name]]));
}

/** The fields of `typed` that differ from `other`. */
export function differing(typed: Partial<Fields>, other: Partial<Fields>): (keyof Fields)[] {
  return (Object.keys(typed) as (keyof Fields)[]).filter((name) => typed[name] !== other[name]);
}

/** `replaced` has what each typed field held when its typing began. */
export function updating(number: number, typed: Partial<Fields>, replaced: Partial<Fields>): Operation[] {
  const names = differing(typed, replaced);
  const change = { fields: pick(typed, names), expected: pick(replaced, names) };
  return names.length ? [{ op: "update", kind: "recommendation", id: String(number), ...change }] : [];
}

export function creating(number: number, fields: Fields): Operation[] {
  return [{ op: "create", kind: "recommendation", id: String(number), fields }];
}
