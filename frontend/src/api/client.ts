export const API_ROOT = "/api/v1/";

export interface Page<Item> {
  count: number;
  next: string | null;
  previous: string | null;
  results: Item[];
}

/** Why requests do not get through. With `other_user`, someone else has signed in on this browser. */
export type Trouble = "offline" | "signed_out" | "other_user";

/** A refusal by the server, or with status 0 a server that could not be reached. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly nodes: string[];
  readonly fields: Record<string, string[]>;
  /** The whole answer, for the keys that only some routes add. */
  readonly body: Record<string, unknown>;

  constructor(status: number, answer: unknown) {
    const body = (typeof answer === "object" && answer !== null ? answer : {}) as Record<string, unknown>;
    const fallback = status ? `The server answered with error ${status}.` : "The server cannot be reached.";
    super(typeof body.message === "string" ? body.message : fallback);
    this.status = status;
    this.body = body;
    this.code = typeof body.code === "string" ? body.code : status ? "error" : "unreachable";
    this.nodes = (body.nodes ?? []) as string[];
    this.fields = (body.fields ?? {}) as Record<string, string[]>;
  }

  /** Whether the same request may well succeed in a moment. */
  get transient(): boolean {
    return [0, 401, 408, 429].includes(this.status) || this.status >= 500 || this.code === "other_user";
  }

  /** The server, or its database, is not there to answer. */
  get unreachable(): boolean {
    return [0, 502, 503, 504].includes(this.status);
  }

  /** For a transient error. */
  get trouble(): Trouble {
    return this.status === 401 ? "signed_out" : this.code === "other_user" ? "other_user" : "offline";
  }
}

function csrfToken(): string {
  return /(?:^|; )(?:__Host-)?csrftoken=([^;]+)/.exec(document.cookie)?.[1] ?? "";
}

let pageUser: number | undefined;

/** Tabs share their cookie. This keeps a page from acting in the name of whoever signs in next. */
export function bindToUser(id: number): void {
  pageUser ??= id;
}

export function signInAddress(): string {
  return `/accounts/login/?next=${encodeURIComponent(location.pathname + location.search)}`;
}

let leaving = false;

/** Only once: someone who chose to stay with their unsaved edits is not asked again every second. */
function goToSignIn(): void {
  if (leaving) return;
  leaving = true;
  location.assign(signInAddress());
}

/** `fetch` with the session's CSRF token. Anything but a success is thrown as an ApiError. */
export async function send(outgoing: Request): Promise<Response> {
  if (outgoing.method !== "GET") outgoing.headers.set("X-CSRFToken", csrfToken());
  if (pageUser !== undefined) outgoing.headers.set("X-Arbor-User", String(pageUser));
  const response = await fetch(outgoing).catch((cause) => {
    throw cause.name === "AbortError" ? cause : new ApiError(0, null);
  });
  if (response.ok) return response;
  if (response.status === 401) goToSignIn();
  throw new ApiError(response.status, await response.json().catch(() => null));
}

/** A call whose answer the caller types. `path` is under the API's root; `body` is JSON or a form. */
export async function request<Data>(
  method: string,
  path: string,
  body?: unknown,
  timeoutMs?: number,
): Promise<Data> {
  const asJson = body !== undefined && !(body instanceof FormData);
  const response = await send(
    new Request(path.startsWith("/") ? path : API_ROOT + path, {
      method,
      signal: timeoutMs ? AbortSignal.timeout(timeoutMs) : null,
      headers: asJson ? { "Content-Type": "application/json" } : {},
      body: asJson ? JSON.stringify(body) : (body as FormData | undefined),
    }),
  );
  if (response.status === 204) return undefined as Data;
  return response.json().catch(() => {
    throw new ApiError(0, null);
  });
}
