import { classInWords } from "resolvent";
import type { Solved } from "../solver/protocol";
import { download, eigenvaluesAsCsv, samplesAsCsv } from "./csv";
import { byId, element } from "./dom";
import { Figure } from "./figure";
import { eigenvaluesTable, valuesTable } from "./tables";

const HEADLINES = {
  empty: "Type an equation",
  solving: "Solving…",
  stopped: "Stopped",
  mistake: "Check the input",
  failed: "Not solved",
} as const;

type State = keyof typeof HEADLINES | "solved";

/**
 * The status and the answer. In any state but "solved" the style sheet fades and labels whatever answer is left,
 * and it cannot be downloaded.
 */
export class Result {
  private readonly figure = new Figure();
  private readonly panel = byId("result");
  private current?: Solved;

  constructor() {
    byId("download").onclick = () => this.current && download("solution.csv", samplesAsCsv(this.current));
    byId("download-eigenvalues").onclick = () =>
      this.current?.eigenvalues && download("eigenvalues.csv", eigenvaluesAsCsv(this.current.eigenvalues));
  }

  get isSolving(): boolean {
    return this.panel.dataset.state === "solving";
  }

  announce(state: keyof typeof HEADLINES, detail = ""): void {
    this.setStatus(state, HEADLINES[state], detail);
    if (state === "failed" || state === "empty") this.draw(undefined);
  }

  accept(solved: Solved): void {
    const { errorEstimate = Infinity, size, seconds, method, warnings } = solved;
    this.draw(solved);
    const facts = `${classInWords(solved.class)} · ${method}, ${size} unknowns · ${seconds.toFixed(2)}\u00a0s`;
    const headline = Number.isFinite(errorEstimate)
      ? `Error estimate ${errorEstimate.toExponential(1)}`
      : "No digit can be trusted";
    this.setStatus("solved", headline, facts, solved);
    this.panel.classList.toggle("doubtful", warnings.length > 0);
  }

  /** Shows an answer, without making it the current one. */
  draw(solved: Solved | undefined): void {
    byId("answer").hidden = !solved;
    this.figure.show(solved);
    const { eigenvalues, warnings = [] } = solved ?? {};
    byId("warnings").replaceChildren(...warnings.map((warning) => element("li", {}, warning)));
    byId("values").replaceChildren(solved ? valuesTable(solved) : "");
    byId("eigenvalues").replaceChildren(solved?.eigenvalues ? eigenvaluesTable(solved) : "");
    byId("eigenvalues").hidden = byId("download-eigenvalues").hidden = !eigenvalues;
    byId("tables").hidden = !solved;
  }

  private setStatus(state: State, headline: string, detail: string, current?: Solved): void {
    this.current = current;
    this.panel.dataset.state = state;
    byId("headline").textContent = headline;
    byId("detail").textContent = detail;
    byId("run").textContent = state === "solving" ? "Stop" : "Solve again";
    for (const id of ["download", "download-eigenvalues"]) byId<HTMLButtonElement>(id).disabled = !current;
  }
}
