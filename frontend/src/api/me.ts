import { useSuspenseQuery } from "@tanstack/react-query";
import type { Answer } from "./answers";
import { bindToUser, request } from "./client";

const ROLES = ["viewer", "editor", "approver", "owner"] as const;

export type Role = (typeof ROLES)[number];

export function roleAllows(role: Role | null | undefined, needed: Role): boolean {
  return role != null && ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

export type Me = Answer<"Me">;

async function fetchMe(): Promise<Me> {
  const me = await request<Me>("GET", "me/");
  bindToUser(me.id);
  return me;
}

export const ME_QUERY = { queryKey: ["me"], queryFn: fetchMe, staleTime: 60_000 };

/** The signed-in user. Invalidate the query key `["me"]` after changing their name or facilities. */
export function useMe(): Me {
  return useSuspenseQuery(ME_QUERY).data;
}
