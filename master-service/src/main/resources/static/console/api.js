/** The master's routes, with their types. */

/** @import { ComputeNode, Dataset, Job, Ledger, Model, Page, Plan } from "./types.js" */
/** @import { Family, FullModel, Profile, Sample, Tradeoff } from "./types.js" */
/** @import { Invitation, Study, StudyPlan, StudyResult } from "./study/types.js" */

import { h } from "./dom.js";
import { json, send } from "./http.js";

const PAGE = 50;

/**
 * @template T
 * @param {string} path
 */
function collection(path) {
  /** @type {(cursor?: string | null, limit?: number) => Promise<Page<T>>} */
  const page = (cursor, limit = PAGE) =>
    json("GET", `${path}?${new URLSearchParams({ limit: `${limit}`, cursor: cursor ?? "" })}`);
  return {
    page,
    /** @type {() => Promise<T[]>} */
    all: async () => {
      let last = await page(null, 1000);
      const items = last.items;
      while (last.next) {
        last = await page(last.next, 1000);
        items.push(...last.items);
      }
      return items;
    },
    /** @type {(id: string) => Promise<T>} */
    get: (id) => json("GET", `${path}/${id}`),
    /** @type {(body: object) => Promise<T>} */
    create: (body) => json("POST", path, body),
    /** @type {(id: string) => Promise<Response>} */
    remove: (id) => send("DELETE", `${path}/${id}`),
  };
}

export const datasets = {
  .../** @type {ReturnType<typeof collection<Dataset>>} */ (collection("/datasets")),
  /** @type {(id: string) => Promise<Ledger>} */
  ledger: (id) => json("GET", `/datasets/${id}/privacy`),
  /** @type {(id: string, rows: number) => Promise<Sample>} */
  sample: (id, rows) => json("GET", `/datasets/${id}/sample?rows=${rows}`),
  /** @type {(id: string) => Promise<Job>} */
  refresh: (id) => json("POST", `/datasets/${id}/refresh`),
};

export const jobs = {
  .../** @type {ReturnType<typeof collection<Job>>} */ (collection("/jobs")),
  /** @type {(request: object) => Promise<Plan>} */
  plan: (request) => json("POST", "/plans", request),
  /** @type {(id: string) => Promise<Job>} */
  cancel: (id) => json("POST", `/jobs/${id}/cancel`),
  /** @type {<T>(id: string) => Promise<T>} */
  result: (id) => json("GET", `/jobs/${id}/result`),
};

export const studies = {
  .../** @type {ReturnType<typeof collection<Study>>} */ (collection("/studies")),
  /** @type {(id: string) => Promise<StudyPlan>} */
  plan: (id) => json("GET", `/studies/${id}/plan`),
  /** @type {(id: string) => Promise<Page<Invitation>>} */
  invitations: (id) => json("GET", `/studies/${id}/invitations`),
  /** @type {(id: string) => Promise<StudyResult>} */
  result: (id) => json("GET", `/studies/${id}/result`),
  /** @type {(id: string) => Promise<Study>} */
  cancel: (id) => json("POST", `/studies/${id}/cancel`),
};

export const models = {
  .../** @type {ReturnType<typeof collection<Model>>} */ (collection("/models")),
  /** @type {(id: string) => Promise<FullModel>} */
  get: (id) => json("GET", `/models/${id}`),
};

/** @type {ReturnType<typeof collection<Profile>>} */
export const profiles = collection("/profiles");

/** @type {() => Promise<Page<Family>>} */
export const families = () => json("GET", "/families");

export const nodes = {
  all: /** @type {ReturnType<typeof collection<ComputeNode>>} */ (collection("/nodes")).all,
  /** @type {(name: string) => Promise<Response>} */
  liftQuarantine: (name) => send("DELETE", `/nodes/${encodeURIComponent(name)}/quarantine`),
};

/** @type {(query: Record<string, string>) => Promise<Tradeoff>} */
export const tradeoff = (query) => json("GET", `/tradeoff?${new URLSearchParams(query)}`);

/**
 * Saves what a route gives as a file. A plain link could not carry the token.
 *
 * @param {string} path
 * @param {string} fileName
 */
export async function download(path, fileName) {
  const response = await send("GET", path);
  const blob = await response.blob().catch(() => {
    throw new Error("The download broke off, and nothing was saved. Try again.");
  });
  const href = URL.createObjectURL(blob);
  h("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
