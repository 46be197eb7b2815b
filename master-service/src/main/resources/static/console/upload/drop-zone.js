import { fill, h } from "../dom.js";
import { icon } from "../parts/icons.js";
import { failure } from "../parts/states.js";

const FORMATS = "CSV, TSV, Excel, Parquet, ARFF, JSON, LIBSVM, NPY or IDX, gzipped or not";

/**
 * A place to drop a file, which is also a file input for the keyboard.
 *
 * @param {(file: File) => void} onFile
 */
export function dropZone(onFile) {
  const input = h("input", { type: "file", class: "unseen" });
  const complaint = h("div");
  const zone = h(
    "label",
    { class: "drop" },
    input,
    icon("upload"),
    h("strong", {}, "Drop a file here, or ", h("u", {}, "choose one")),
    h("span", { class: "note" }, FORMATS),
  );

  /** @param {FileList | null | undefined} files */
  function take(files) {
    if (files?.length === 1) {
      onFile(files[0]);
    } else if (files?.length) {
      fill(
        complaint,
        failure("Drop one file at a time. A file of labels is added in the next step."),
      );
    }
  }

  input.addEventListener("change", () => take(input.files));
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    zone.classList.remove("over");
    take(event.dataTransfer?.files);
  });
  return [zone, complaint];
}
