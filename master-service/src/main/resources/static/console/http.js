/** Requests to the master that served this page. */

import { signOut, token } from "./session.js";

const BASE = "api/v1";
const UNREACHABLE = "The master does not answer. Check that it is running, then try again.";

/** @typedef {{detail?: string, columns?: string[], cures?: Record<string, string>[]}} Problem */

/** A request that failed. The message is for the user; the status is 0 if nothing answered. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {Problem | null} [problem]
   */
  constructor(status, detail, problem) {
    super(detail);
    this.status = status;
    this.columns = problem?.columns ?? [];
    this.cures = problem?.cures ?? [];
  }
}

/**
 * @param {unknown} error
 * @param {number} status
 */
export function hasStatus(error, status) {
  return error instanceof ApiError && error.status === status;
}

/**
 * What a request gives, or null if the thing does not exist.
 *
 * @template T
 * @param {Promise<T>} request
 * @returns {Promise<T | null>}
 */
export function orNull(request) {
  return request.catch((error) => (hasStatus(error, 404) ? null : Promise.reject(error)));
}

/**
 * Whether the master accepts a token.
 *
 * @param {string} candidate
 */
export async function accepts(candidate) {
  if (!/^[!-~]+$/.test(candidate)) {
    return false;
  }
  const response = await reach("/profiles/default", {
    headers: { Authorization: `Bearer ${candidate}` },
  });
  return response.status !== 401;
}

/**
 * A request that must succeed.
 *
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 */
export async function send(method, path, body) {
  const sent = token();
  const headers = new Headers({ Authorization: `Bearer ${sent}` });
  if (body !== undefined) {
    headers.set("Content-Type", "application/json");
  }
  const response = await reach(path, { method, headers, body: JSON.stringify(body) });
  if (!response.ok) {
    throw failure(response.status, await response.json().catch(() => null), sent);
  }
  return response;
}

/**
 * @template T
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @returns {Promise<T>}
 */
export async function json(method, path, body) {
  return (await send(method, path, body)).json();
}

/**
 * Posts a file. This uses XMLHttpRequest, because fetch reports no progress in sending.
 *
 * @template T
 * @param {string} path
 * @param {Blob | FormData} body
 * @param {AbortSignal} signal
 * @param {(fraction: number) => void} onProgress
 * @returns {Promise<T>}
 */
export function upload(path, body, signal, onProgress) {
  return new Promise((resolve, reject) => {
    const sent = token();
    const request = new XMLHttpRequest();
    request.open("POST", BASE + path);
    request.setRequestHeader("Authorization", `Bearer ${sent}`);
    request.responseType = "json";
    request.upload.onprogress = (event) => onProgress(event.loaded / (event.total || 1));
    request.onload = () =>
      request.status < 300
        ? resolve(request.response)
        : reject(failure(request.status, request.response, sent));
    request.onerror = () =>
      reject(
        new ApiError(
          0,
          "The file did not arrive. If you have changed it, choose it again. " +
            "If not, check that the master is running and that the file is within its size limit.",
        ),
      );
    request.onabort = () => reject(signal.reason);
    signal.addEventListener("abort", () => request.abort());
    request.send(body);
  });
}

/**
 * @param {string} path
 * @param {RequestInit} init
 */
async function reach(path, init) {
  try {
    return await fetch(BASE + path, init);
  } catch {
    throw new ApiError(0, UNREACHABLE);
  }
}

/**
 * @param {number} status
 * @param {Problem | null} problem
 * @param {string | null} sent the request's token, which the user may have replaced since
 */
function failure(status, problem, sent) {
  if (status === 401 && sent && sent === token()) {
    signOut("The master does not accept your token. Sign in with a current one.");
  }
  const detail = problem?.detail ?? `The master answered with status ${status}.`;
  return new ApiError(status, detail, problem);
}
