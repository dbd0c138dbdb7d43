import { QueryClient, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { ApiError } from "./client";
import { notifyError } from "./notify";

const LONGEST_PAUSE_MS = 3000;

function isUnreachable(error: unknown): boolean {
  return error instanceof ApiError && error.unreachable;
}

export function newQueryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      queries: {
        // An outage is waited out, so that no page is left broken by it.
        retry: (failures, error) =>
          isUnreachable(error) || (failures < 2 && error instanceof ApiError && error.transient),
        retryDelay: (failures) => Math.min(1000 * 2 ** failures, LONGEST_PAUSE_MS),
        // The browser may call itself offline on a closed network on which the server is well within reach.
        networkMode: "always",
      },
      mutations: { networkMode: "always", onError: (error) => notifyError(error) },
    },
  });
}

/** Whether any query is waiting for a server that cannot be reached. */
export function useQueriesWaiting(): boolean {
  const cache = useQueryClient().getQueryCache();
  const [waiting, setWaiting] = useState(false);
  useEffect(() => {
    const look = () =>
      setWaiting(
        cache
          .getAll()
          .some(({ state }) => state.fetchStatus !== "idle" && isUnreachable(state.fetchFailureReason)),
      );
    look();
    // The cache also speaks while other components render, when no state may be set.
    return cache.subscribe(() => queueMicrotask(look));
  }, [cache]);
  return waiting;
}
