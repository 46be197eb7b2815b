/** The master's JSON, as far as the console reads it. */

/**
 * @template T
 * @typedef {{items: T[], next: string | null}} Page
 */

/**
 * @typedef {{name: string, min: number, max: number, mean: number, deviation: number}} Column
 *
 * @typedef {object} Dataset
 * @property {string} id
 * @property {string | null} name
 * @property {number} rows
 * @property {number} features
 * @property {string | null} label
 * @property {string[] | null} classes
 * @property {string | null} suggestedType of a job that trains on it
 * @property {"master" | "shares-only"} storage
 * @property {string | null} profile of a shares-only dataset
 * @property {"ready" | "lost"} state
 * @property {[number, number] | null} image height and width
 * @property {Column[]} columns
 * @property {string[]} warnings
 * @property {string} createdAt
 *
 * @typedef {{name: string, kind: "number" | "text", number: number, holds: string, use: "number" | "categorical" | "ignore"}} FileColumn
 * @typedef {{format: string, columns: FileColumn[], warnings: string[]}} Preview
 * @typedef {{party: string, values: number[][], shareReal: number[][], shareImaginary: number[][]}} Sample
 * @typedef {{entry: number, row: number, dataset: number}} Leakage
 * @typedef {{sharings: number, refreshes: number, leakage: Leakage, vectors: number}} Ledger
 */

/**
 * @typedef {object} Profile
 * @property {string} name
 * @property {number} colluders
 * @property {number | null} leakage
 * @property {number | null} noiseRatio
 * @property {number} truncation
 * @property {number} tolerance
 * @property {string} arithmetic
 *
 * @typedef {object} Plan
 * @property {number} nodes
 * @property {number} nodesNeeded
 * @property {number} colluders
 * @property {number} degree
 * @property {string} arithmetic
 * @property {number} shareBits
 * @property {number} noiseRatio
 * @property {number} errorBound
 * @property {Leakage & {model: number}} leakage
 * @property {{terms: number, rounds: number, entries: number, showsColumns: boolean} | null} [hessian]
 *
 * @typedef {{plan: Plan | null, refusal: string | null}} Outcome
 * @typedef {{leakage: number, wide: Outcome, float64: Outcome}} TradeoffLevel
 * @typedef {{levels: TradeoffLevel[]}} Tradeoff
 */

/**
 * @typedef {{iteration: number, objective: number}} Step
 *
 * @typedef {object} Job
 * @property {string} id
 * @property {string} type
 * @property {string} profile
 * @property {string[]} datasets
 * @property {"queued" | "running" | "succeeded" | "failed" | "cancelled"} state
 * @property {number} progress
 * @property {{detail: string} | null} error
 * @property {string[]} warnings
 * @property {Plan} plan
 * @property {{rounds: number, bytesSent: number, bytesReceived: number}} traffic
 * @property {Step[]} [history]
 * @property {string} createdAt
 * @property {string | null} startedAt
 * @property {string | null} finishedAt
 *
 * @typedef {object} Metrics
 * @property {number} [accuracy]
 * @property {number} [logLoss]
 * @property {number | null} [auc]
 * @property {number[][]} [confusionMatrix]
 * @property {{falsePositiveRate: number, truePositiveRate: number}[]} [roc]
 * @property {number} [rmse]
 * @property {number | null} [r2]
 * @property {number | null} [concordance]
 *
 * @typedef {{type: string, name: string, label: string}} Family
 * @typedef {{name: string} & Record<"estimate" | "pValue" | "lower" | "upper", number | null>} Term
 *
 * @typedef {object} Inference
 * @property {Term[]} terms
 * @property {string | null} ratio what the exponential of an estimate is called
 * @property {number} observations
 * @property {number} residualDegrees
 * @property {number | null} deviance
 * @property {number | null} aic
 * @property {{name: string, pValue: number} | null} test
 *
 * @typedef {object} Training
 * @property {string} model
 * @property {string[]} features
 * @property {string[] | null} classes
 * @property {number[][]} coefficients
 * @property {number[][]} standardizedCoefficients
 * @property {number[]} intercepts
 * @property {number} iterations
 * @property {boolean} converged
 * @property {{train: Metrics, test?: Metrics | null}} metrics
 * @property {Inference} [inference]
 *
 * @typedef {{id: string, type: string, job: string, dataset: string, createdAt: string}} Model
 * @typedef {Pick<Training, "features" | "classes" | "coefficients" | "intercepts">} Parameters
 * @typedef {Model & Parameters & {label: string | null, centers?: number[][]}} FullModel
 */

/**
 * @typedef {object} ComputeNode
 * @property {string} name
 * @property {string} party
 * @property {string} url
 * @property {"up" | "down" | "quarantined"} state
 * @property {string | null} kernel
 * @property {string | null} studyKey
 * @property {string | null} [detail]
 */

/**
 * A page of the console.
 *
 * @typedef {object} Visit
 * @property {string} id the id in the address, if it has one
 * @property {AbortSignal} signal aborts when the user leaves
 *
 * @typedef {(visit: Visit) => Promise<import("./dom.js").Child>} View
 */

export {};
