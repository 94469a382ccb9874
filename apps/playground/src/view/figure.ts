import type { Column, Solved } from "../solver/protocol";
import { colourOf, curves } from "./curves";
import { byId, element } from "./dom";
import { contourMap } from "./map";
import { tickLabel } from "./scale";

/** The picture of a solution, and the controls that choose what it shows. */
export class Figure {
  private solved?: Solved;
  private readonly hidden = new Set<string>();
  private readonly plot = byId("plot");
  private readonly parts = byId<HTMLSelectElement>("parts");
  private readonly layer = byId<HTMLInputElement>("layer");
  private width = 0;

  constructor() {
    // Not on the whole figure, since a plot sends such events too as the pointer moves over it.
    for (const control of [byId("legend"), this.parts, this.layer])
      control.addEventListener("input", () => this.draw());
    new ResizeObserver(() => {
      if (this.plot.clientWidth !== this.width) requestAnimationFrame(() => this.draw());
    }).observe(this.plot);
  }

  show(solved: Solved | undefined): void {
    if (solved?.names.join() !== this.solved?.names.join()) this.hidden.clear();
    this.solved = solved;
    byId("figure").hidden = !solved;
    const { names = [], columns = [], axes = [], notes = [] } = solved ?? {};
    this.parts.hidden = !columns[0]?.part;
    byId("layers").hidden = axes.length < 3;
    byId("notes").textContent = notes.join(" ");
    byId("legend").replaceChildren(...(names.length > 1 ? names.map((name, k) => this.toggle(name, k)) : []));
    this.draw();
  }

  private toggle(name: string, index: number): HTMLElement {
    const box = element("input", { type: "checkbox", checked: !this.hidden.has(name) });
    box.style.accentColor = colourOf(index);
    box.addEventListener("input", () => (box.checked ? this.hidden.delete(name) : this.hidden.add(name)));
    return element("label", {}, box, name);
  }

  private draw(): void {
    this.width = this.plot.clientWidth;
    this.plot.replaceChildren(...(this.solved ? this.pictures(this.solved) : []));
  }

  private pictures(solved: Solved): Element[] {
    const visible = solved.columns.filter(({ name }) => !this.hidden.has(name));
    const columns = visible[0]?.part && this.parts.value === "modulus" ? moduli(visible) : visible;
    const { axes, variables } = solved;
    if (axes.length === 1) return [curves(solved, columns, this.width)];
    let layer = 0;
    if (axes.length === 3) {
      this.layer.max = String(axes[2].length - 1);
      layer = this.layer.valueAsNumber;
      this.layer.ariaValueText = `${variables[2]} = ${tickLabel(Number(axes[2][layer].toPrecision(6)))}`;
      byId("layer-value").textContent = this.layer.ariaValueText;
    }
    return columns.map((column) => contourMap(solved, column, layer, this.width));
  }
}

/** @param columns Real and imaginary parts in turn. */
function moduli(columns: readonly Column[]): Column[] {
  return columns.flatMap(({ name, part, values, error }, k) =>
    part === "re"
      ? { name, part: "abs", error, values: values.map((re, j) => Math.hypot(re, columns[k + 1].values[j])) }
      : [],
  );
}
