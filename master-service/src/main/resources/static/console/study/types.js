/** The JSON of studies, as far as the console reads and writes it. */

/** @import { Child } from "../dom.js" */

/**
 * @typedef {"label" | "event" | "exposure" | "offset"} Role
 * @typedef {{name: string, key: string}} Member
 * @typedef {{name: string, levels?: string[]}} PlanColumn
 * @typedef {{name: string, type: string, features: string[], components?: number}
 *   & {[role in Role]?: string}} Analysis
 * @typedef {{content: Child, name: () => string, value: () => PlanColumn}} ColumnRow of the form
 *
 * @typedef {object} StudyPlan
 * @property {number} version
 * @property {string} name
 * @property {string} nonce
 * @property {number} minCell
 * @property {Member[]} owners
 * @property {Member[]} parties
 * @property {PlanColumn[]} columns
 * @property {Analysis[]} analyses
 */

/**
 * @typedef {{owner: string, url: string}} Invitation
 * @typedef {{name: string, fingerprint: string, round: number}} Owner
 *
 * @typedef {object} Study
 * @property {string} id
 * @property {string} name
 * @property {"waiting" | "running" | "succeeded" | "failed" | "cancelled"} state
 * @property {number} round
 * @property {Owner[]} owners
 * @property {{name: string, fingerprint: string}[]} parties
 * @property {string[]} waitingFor
 * @property {string[]} warnings
 * @property {{detail: string} | null} error
 * @property {string} createdAt
 */

/**
 * @typedef {{name: string} & Record<"estimate" | "standardError" | "statistic" | "pValue"
 *   | "lower" | "upper", number | null>} Term
 * @typedef {{terms: Term[], distribution: string, ratio: string | null, deviance: number | null,
 *   residualDegrees: number}} Inference
 * @typedef {{name: string, mean?: number, deviation?: number, counts?: Record<string, number>}}
 *   ColumnSummary
 *
 * @typedef {object} AnalysisResult
 * @property {string[]} [features]
 * @property {ColumnSummary[]} [columns]
 * @property {(number | null)[][]} [matrix]
 * @property {number[][]} [components]
 * @property {number[]} [explainedVarianceRatio]
 * @property {Inference} [inference]
 * @property {string} [model]
 * @property {string[]} [warnings]
 *
 * @typedef {{rows: number, rounds: number, analyses: Record<string, AnalysisResult>}} StudyResult
 */

export {};
