import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useMemo } from "react";
import { type Answer, request } from "../api";
import { allPages } from "../api/allPages";
import { useStudy } from "../study";

const POLL_MS = 4000;

export type Comment = Answer<"Comment">;

export type Thread = Answer<"Thread">;

/** All of them, wherever they were begun. */
export function useStudyThreads(options: { refetchOnMount?: "always" } = {}) {
  const studyId = useStudy((state) => state.studyId);
  const reachable = useStudy((state) => state.connection !== "gone");
  return useQuery({
    queryKey: ["threads", studyId],
    queryFn: () => allPages<Thread>(`studies/${studyId}/threads/`),
    enabled: reachable,
    staleTime: POLL_MS,
    refetchInterval: POLL_MS,
    ...options,
  });
}

/** An open revision has its own threads. The working study has all, as that is where they are acted on. */
export function useThreads(): Thread[] {
  const revision = useStudy((state) => state.revision?.id);
  const { data } = useStudyThreads();
  return useMemo(
    () => data?.filter((thread) => !revision || thread.revision === revision) ?? [],
    [data, revision],
  );
}

export function useCommentRequest() {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (call: Parameters<typeof request>) => request(...call),
    onSettled: () => queries.invalidateQueries({ queryKey: ["threads"] }),
  });
}
