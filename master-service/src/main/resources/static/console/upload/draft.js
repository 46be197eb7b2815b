/** @import { Dataset, FileColumn, Preview } from "../types.js" */

import { upload } from "../http.js";

/** @typedef {"number" | "categorical" | "ignore" | "weights" | "offset" | "exposure" | "event"} Role */

/** @type {Role[]} each is also the option that names its columns */
const NAMED_ROLES = ["categorical", "ignore", "weights", "offset", "exposure", "event"];

const USUAL_LABEL = /^(label|target|class|outcome|y)$/i;

/** A file that is not stored yet, and the user's choices on how to read it. */
export class Draft {
  /** @type {File | null} */
  labels = null;
  /** @type {Preview | null} */
  preview = null;
  /** The label column's name, or "" for none. */
  label = "";
  /** The option of that name, or "" to leave it to the master. */
  missing = "";
  /** The id of a dataset to read the file like, or "" for none. */
  like = "";
  /** @type {Map<string, Role>} the user's own choices, by a column's name or number */
  roles = new Map();
  /** @type {Record<string, string>} the options that decide what the columns are */
  layout = {};
  #looking = Promise.resolve();

  /** @param {File} file */
  constructor(file) {
    this.file = file;
  }

  get columns() {
    return this.preview?.columns ?? [];
  }

  /** @param {FileColumn} column */
  roleOf(column) {
    return this.roles.get(column.name) ?? column.use;
  }

  /**
   * Sets an option of the upload, as a cure spells it.
   *
   * @param {string} option
   * @param {string} value
   */
  set(option, value) {
    if (option === "ignore" || option === "categorical") {
      for (const given of value.split(",")) {
        const column =
          this.columns.find(({ name }) => name === given) ??
          this.columns.find(({ number }) => `${number}` === given);
        this.roles.set(column?.name ?? given, option);
      }
    } else if (option === "missing") {
      this.missing = value;
    } else {
      this.layout[option] = value;
    }
  }

  /**
   * Reads the columns afresh, and keeps the choices that still apply.
   *
   * @param {AbortSignal} signal
   */
  look(signal) {
    // One at a time, so that the last to be asked for is the one that stands.
    this.#looking = this.#looking.catch(() => {}).then(() => this.#read(signal));
    return this.#looking;
  }

  /** @param {AbortSignal} signal */
  async #read(signal) {
    this.preview = null;
    const layout = Object.entries({ ...this.layout, auto: "true" });
    this.preview = await this.#post("/datasets/preview", layout, signal, () => {});
    const names = new Set(this.columns.map((column) => column.name));
    this.roles = new Map([...this.roles].filter(([name]) => names.has(name)));
    if (!names.has(this.label)) {
      this.label = this.#likelyLabel()?.name ?? "";
    }
  }

  /**
   * @param {Record<string, string>} options
   * @param {AbortSignal} signal
   * @param {(fraction: number) => void} onProgress
   * @returns {Promise<Dataset>}
   */
  async store(options, signal, onProgress) {
    // The label and the roles may yet change with the columns.
    await this.#looking;
    const choices = this.like
      ? [["like", this.like]]
      : [
          ...Object.entries({ auto: "true", label: this.label, missing: this.missing }),
          ...NAMED_ROLES.flatMap((role) => this.#listed(role)),
        ];
    const query = [...Object.entries({ ...this.layout, ...options }), ...choices];
    return this.#post("/datasets", query, signal, onProgress);
  }

  /** @returns {FileColumn | undefined} */
  #likelyLabel() {
    const texts = this.columns.filter((column) => column.kind === "text");
    const guess = texts.length === 1 ? texts[0] : this.columns.at(-1);
    const isTable = this.columns.length > 1 && !["idx", "npy"].includes(this.preview?.format ?? "");
    return this.columns.find(({ name }) => USUAL_LABEL.test(name)) ?? (isTable ? guess : undefined);
  }

  /** @param {Role} role */
  #listed(role) {
    const pairs = [...this.roles]
      .filter(([name, given]) => given === role && name !== this.label)
      .map(([name]) => [role, name]);
    // The master splits a lone value at its commas, but not a repeated one.
    const isList = role === "ignore" || role === "categorical";
    return isList && pairs.length === 1 ? [...pairs, ...pairs] : pairs;
  }

  /**
   * @template T
   * @param {string} path
   * @param {string[][]} query
   * @param {AbortSignal} signal
   * @param {(fraction: number) => void} onProgress
   * @returns {Promise<T>}
   */
  #post(path, query, signal, onProgress) {
    const body = new FormData();
    body.append("file", this.file);
    if (this.labels) {
      body.append("labels", this.labels);
    }
    const given = new URLSearchParams(query.filter(([, value]) => value !== ""));
    return upload(`${path}?${given}`, body, signal, onProgress);
  }
}
