// Requests to the app's own server.

/** The server answered, and refused. The message is for the user. */
export class Refusal extends Error {
  /** @param {string} message @param {number} status */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** The server did not answer, or is another start of the app. */
export class Stopped extends Error {}

/** @param {string} path @param {Record<string, string | number>} query */
export const address = (path, query = {}) =>
  Object.keys(query).length
    ? `${path}?${new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]))}`
    : path;

/**
 * @param {string} url
 * @param {string} project that this tab shows
 * @param {object | FormData} [body] makes it a change
 * @returns {Promise<Response>}
 */
export async function send(url, project, body) {
  const isJson = body && !(body instanceof FormData);
  const headers = { "X-Project": encodeURIComponent(project), ...(isJson && { "Content-Type": "application/json" }) };
  const options = body
    ? { method: "POST", headers, body: body instanceof FormData ? body : JSON.stringify(body) }
    : { headers };
  const response = await fetch(url, options).catch(() => Promise.reject(new Stopped()));
  if (response.status === 403) throw new Stopped();
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({ error: response.statusText }));
  throw new Refusal(error, response.status);
}
