// Calls to the monitor's API.

export class ApiError extends Error {
  /** Status 0 means that nothing answered. */
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  get passing() {
    return this.status === 0 || this.status > 500;
  }
}

/** A query string with its "?", from an object or from pairs; empty values are left out. */
export function query(parameters) {
  const pairs = Array.isArray(parameters) ? parameters : Object.entries(parameters);
  const text = new URLSearchParams(pairs.filter(([, value]) => (value ?? "") !== "")).toString();
  return text && `?${text}`;
}

async function call(path, options) {
  let response;
  try {
    // Against the origin, since fetch refuses an address that holds a login.
    response = await fetch(`${location.origin}/api/v1${path}`, options);
  } catch {
    throw new ApiError(0, "The monitor does not answer.");
  }
  const json = await response.json().catch(() => null);
  if (response.ok && json) return json;
  throw new ApiError(response.ok ? 0 : response.status, json?.error ?? "The monitor does not answer.");
}

export const get = (path, parameters = {}) => call(path + query(parameters), { signal: AbortSignal.timeout(30_000) });

export const post = (path, json) => call(path, { method: "POST", body: json && JSON.stringify(json) });

export const assetPath = (id) => `/assets/${encodeURIComponent(id)}`;

/** Resolves once the event is safely stored, and throws the reason if it was rejected. */
export async function send(event) {
  const receipt = await call("/events", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(event),
  });
  if (receipt.rejected) throw new ApiError(400, receipt.errors[0].reason);
}

export const sendFile = (file, pairs, route = "/files") =>
  call(`${route}${query([["name", file.name], ...pairs])}`, { method: "POST", body: file });
