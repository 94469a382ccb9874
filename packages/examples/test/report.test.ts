import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { afterAll, describe, expect, test } from "vitest";
import { attempt } from "../src/report/adaptive";
import { bestRun } from "../src/report/best-run";
import { loadErrata } from "../src/report/errata";
import { html } from "../src/report/markup";
import { overviewPage } from "../src/report/overview";
import { paperPage } from "../src/report/paper-page";
import { loadPresentation } from "../src/report/presentation";
import { listItems, prose } from "../src/report/prose";
import { writeOverview, writePaperPage } from "../src/report/write";
import { compare } from "../src/reproduction/compare";
import { drawPanel } from "../src/reproduction/draw";
import { loadPaper, loadRecord, paperIds } from "../src/reproduction/papers";
import { paperText, summaryText } from "../src/reproduction/print";
import { VERDICTS } from "../src/reproduction/verdicts";

const documentOf = (source) => parseHTML(source).document;
const textOf = (node) => node.textContent.replace(/\s+/g, " ").trim();
const textsOf = (node, selector) => [...node.querySelectorAll(selector)].map(textOf);

/** A record beside cells that repeat its independent values. */
const agreeing = (record) =>
  compare(
    record,
    record.tables.flatMap(({ id, cells }) =>
      cells
        .filter((cell) => "recomputed" in cell)
        .map((cell) => ({ ...cell, table: id, computed: cell.recomputed })),
    ),
  );

const citation = { authors: ["An author"], title: "A title", year: 2000 };
const pageOf = (comparison, more) =>
  documentOf(paperPage({ comparison, errata: [], figures: [], attempts: [], ...more }));

describe("a table", () => {
  const cell = (row, printed, recomputed, verdict, more) => ({
    row,
    column: "n=2",
    role: "error",
    printed,
    recomputed,
    verdict,
    ...more,
  });
  const cells = [
    cell("same", "1.0e-3", 1e-3, "match"),
    cell("misprint", "1.0e-5", 1e-3, "differs", { note: "an exponent" }),
    cell("bounded", "2e-9", 1e-9, "better"),
    cell("wrong", "1.0e-3", 1e-3, "match"),
    cell("absent", "1.0e-3", 1e-3, "match"),
    cell("unpublished", "4e-3", undefined, "not-run"),
    cell("same", "7e-2", undefined, "context", { column: "another method", role: "quoted" }),
    cell("same", "12.5", undefined, "context", { column: "seconds", role: "time" }),
  ];
  const ours = (row, computed, bound) => ({ table: "1", row, column: "n=2", computed, bound });
  const page = pageOf(
    compare({ id: "paper", citation, tables: [{ id: "1", title: "Errors", cells }] }, [
      ours("same", 1.01e-3),
      ours("misprint", 1e-3),
      ours("bounded", 5e-9, { atMost: 1e-8, reason: "it is ill-conditioned" }),
      ours("wrong", 2e-3),
    ]),
  );

  test("has the three values side by side, and both verdicts as text", () => {
    expect([...page.querySelectorAll(".panels tbody tr")].map((row) => textsOf(row, "th, td"))).toEqual([
      ["same", "1.0e-3", "1.000e-3", "= same", "1.010e-3 ✓"],
      ["misprint", "1.0e-5", "1.000e-3", "≠ different 1", "1.000e-3 ✓"],
      ["bounded", "2e-9", "1.000e-9", "↓ better 2", "5.000e-9 (✓)"],
      ["wrong", "1.0e-3", "1.000e-3", "= same", "2.000e-3 ✗ disagrees"],
      ["absent", "1.0e-3", "1.000e-3", "= same", "– ✗ missing"],
      ["unpublished", "4e-3", "–", "? unknown", "–"],
    ]);
    expect(textsOf(page, ".footnotes li")).toEqual([
      "an exponent",
      "Ours is bounded by 1.0e-8: it is ill-conditioned.",
    ]);
  });

  test("keeps quoted results and timings apart, and counts neither them nor a failure as reproduced", () => {
    expect(textsOf(page, ".quoted tbody td")).toEqual(["7e-2", "12.5"]);
    expect(textsOf(page, "main > .remark")).toEqual([
      "Resolvent agrees with the independent value in 3 of 5 cells, 1 of them only within a stated bound. It fails in 2. " +
        "Against the paper: 1 reproduced, 1 better, 1 different. A further 3 are context, and not recomputed.",
    ]);
    expect(textsOf(page, "ul.failed li")).toHaveLength(2);
  });

  test("gives the errata its widest gap as evidence", () => {
    expect(textsOf(page, "#errata tbody :is(th, td)")).toEqual([
      "Table 1",
      "5",
      "1",
      "1",
      "1.0e-5",
      "1.000e-3",
      "1.000e-3",
      "misprint; n=2",
    ]);
  });
});

test("the terminal, the report and the manual have one word for each verdict, and the same totals", () => {
  const cells = Object.keys(VERDICTS).map((verdict, k) => ({
    row: `${k}`,
    column: "n=2",
    role: "error",
    printed: "1e-3",
    verdict,
    ...(VERDICTS[verdict].standing !== "context" && { recomputed: 1e-3 }),
  }));
  const comparison = agreeing({ id: "paper", citation, tables: [{ id: "1", title: "Errors", cells }] });
  const page = pageOf(comparison);
  const words = ["same", "near", "rounding", "better", "different", "unknown", "context"];
  expect([...paperText(comparison).matchAll(/^ +([a-z]+)$/gm)].map(([, word]) => word)).toEqual(words);
  expect(textsOf(page, ".legend .verdict").map((mark) => mark.split(" ").at(-1))).toEqual(words);
  const manual = readFileSync(new URL("../../../docs/papers.md", import.meta.url), "utf8");
  for (const [verdict, { word, standing }] of Object.entries(VERDICTS))
    expect(manual.replace(/ +/g, " ")).toContain(`| ${word} | ${standing} | \`${verdict}\` |`);
  const totals = summaryText([comparison]).split("\n").slice(-2).join(" ");
  expect(totals).toMatch(/5 of 5 cells. Against the paper: 3 reproduced, 1 better, 1 different/);
  expect(textsOf(page, "main > .remark")[0]).toContain(totals);
});

describe("text", () => {
  test("survives a template whole, in an element and in an attribute", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."<>&\"'/;#ab= ") }), (text) => {
        const element = documentOf(html`<p title="${text}">${[text]}</p>`.source).querySelector("p");
        expect([element.getAttribute("title"), element.textContent, element.children.length]).toEqual([
          text,
          text,
          0,
        ]);
      }),
    );
  });

  test("stays text in every field of a page, the overview and a figure", () => {
    const text = `"'><mark>&lt;`;
    const cells = ["match", "differs", "context"].map((verdict) => ({
      row: text,
      column: text + verdict,
      role: "error",
      printed: text,
      verdict,
      note: text,
      ...(verdict !== "context" && { recomputed: 1 }),
    }));
    const record = {
      id: text,
      citation: { authors: [text], title: text, year: null, doi: text },
      tables: [{ id: text, example: text, title: text, settings: text, note: text, cells }],
    };
    const statement = { name: text, note: text, tex: ["a < b"] };
    const figure = {
      id: text,
      title: text,
      axes: { x: text, y: text },
      series: [
        {
          label: `${text}1`,
          points: [
            [0, 1],
            [1, 2],
          ],
        },
      ],
    };
    const sources = [
      paperPage({
        comparison: agreeing(record),
        presentation: {
          method: text,
          equations: text,
          caveat: text,
          figuresNote: text,
          figures: 1,
          statements: [statement],
        },
        errata: [`${text} \`${text}\``],
        figures: [figure],
        attempts: [[statement, { remarks: [text] }]],
      }),
      overviewPage([{ ...record, isFresh: true, summary: { method: text, errors: [] } }]),
      drawPanel(figure),
    ];
    for (const source of sources) {
      expect(source).not.toContain("<mark");
      expect(textsOf(documentOf(source), "h1, h3, title").join()).toContain(text);
    }
  });

  test("links the tables and examples that it names and the page has, and sets code and TeX", () => {
    const [item, last] = listItems(
      "# Errata\n\n- Tables 1, 2 and 9 of\n  Example 4.2. `Table 1` $x^2$\n- Last\n",
    );
    const locate = (kind, name) => (name === "9" ? undefined : `#${kind}-${name}`);
    const paragraph = documentOf(html`<p>${prose(item, locate)}</p>`.source);
    expect([...paragraph.querySelectorAll("a")].map((link) => link.getAttribute("href"))).toEqual([
      "#table-1",
      "#table-2",
      "#example-4.2",
    ]);
    expect([...textsOf(paragraph, "code, annotation"), last]).toEqual(["Table 1", "x^2", "Last"]);
  });
});

describe("beside the adaptive solver", () => {
  const statementOf = async (id, name) =>
    (await loadPresentation(id)).statements.find((one) => one.name === name);

  test.each([
    [
      "li-mean-value",
      "1",
      "its largest error over the points",
      { table: "1", settings: "n=128", printed: 2.48e-6 },
    ],
    ["shamooshaky-chebyshev-wavelet", "4.1", "no L2 norm", { settings: "k=6; M=3, max", printed: 2.83e-7 }],
    [
      "sahlan-bspline-wavelet",
      "5.1",
      "the view that was computed",
      { table: "1-projection", settings: "ju=5" },
    ],
    [
      "pseudo-log-wavelet",
      "1.4",
      "an exponent",
      { settings: "Ex 1.4, J=4; sup", printed: expect.closeTo(1e-6, 12) },
    ],
  ])("the best run of %s, example %s, takes %s", async (id, name, _, expected) => {
    expect(bestRun(await statementOf(id, name), agreeing(loadRecord(id)).tables)).toMatchObject(expected);
  });

  test("the true error is measured against the exact solution, and one above the estimate is pointed out", async () => {
    const statement = await statementOf("li-mean-value", "3");
    const measured = attempt({ ...statement, solved: { ...statement.solved, exact: (x) => x - 1e-3 } });
    expect(measured.error).toBeCloseTo(1e-3, 12);
    const presentation = { statements: [statement], figures: 0 };
    const page = pageOf(agreeing(loadRecord("li-mean-value")), {
      presentation,
      attempts: [[statement, measured]],
    });
    expect(textOf(page.querySelector("#adaptive .remarks"))).toContain("exceeds the estimate, by 1.0e-3");
  });

  test.each([
    ["yu-navier-stokes", "1a", /^It refuses: The solution is not unique/],
    ["hammad-nonpolynomial", "4", /^Not run.*fuzzy/],
    ["burova-fredholm", "1", /no closed form/],
  ])("%s, example %s, has no true error, and says why", async (id, name, reason) => {
    const { error, remarks } = attempt(await statementOf(id, name));
    expect({ error, remarks }).toEqual({ error: undefined, remarks: [expect.stringMatching(reason)] });
  });
});

test.each(paperIds())(
  "the page of %s has every printed cell, and each link has its target",
  { tags: ["long"] },
  async (id) => {
    const [record, presentation, errata] = [loadRecord(id), await loadPresentation(id), loadErrata(id)];
    const attempts = presentation.statements.map((statement) => [statement, { remarks: [] }]);
    const source = paperPage({ comparison: agreeing(record), presentation, errata, figures: [], attempts });
    const all = (pattern) => [...source.matchAll(pattern)].map(([, found]) => found);
    const anchors = all(/ id="([^"]*)"/g);
    expect(new Set(anchors).size).toBe(anchors.length);
    expect(all(/ href="#([^"]*)"/g).filter((target) => !anchors.includes(target))).toEqual([]);
    expect(source).not.toMatch(/NaN|undefined<|Infinity<|\$/);
    for (const { id: table, cells } of record.tables) {
      const article = source.split(`<article id="table-${table}">`)[1].split("</article>")[0];
      expect(cells.filter(({ printed }) => !article.includes(`<td>${printed}`))).toEqual([]);
    }
    expect(errata.length).toBeGreaterThan(0);
    expect(source.includes("The paper has no figures.")).toBe(presentation.figures === 0);
    expect(readFileSync(new URL("../../../docs/papers.md", import.meta.url), "utf8")).toContain(
      `/${id}/errata.md)`,
    );
  },
);

describe("the files", async () => {
  const path = mkdtempSync(join(tmpdir(), "report-"));
  afterAll(() => rmSync(path, { recursive: true }));
  const folder = pathToFileURL(`${path}/`);
  const read = (name) => readFileSync(join(path, name), "utf8");
  const [drawn, earlier] = ["burova-fredholm", "mahmoodi-extended-cubic"];
  const { paper, record } = await loadPaper(drawn);
  await writePaperPage(compare(loadRecord(earlier), []), [], folder);
  await writePaperPage(agreeing(record), paper.figures().slice(1), folder);
  const overview = () => documentOf(readFileSync(new URL(writeOverview([drawn], folder)), "utf8"));
  const entryOf = (page, id) => textsOf(page, ".papers > li").find((entry) => entry.includes(id));

  test("the overview tells this run from an earlier one and from none, and keeps a failure in sight", () => {
    const page = overview();
    expect(textsOf(page, ".papers > li")).toHaveLength(paperIds().length);
    expect(entryOf(page, drawn)).toMatch(/95 of 95 cells agree(?!.*earlier run)/);
    expect(entryOf(page, earlier)).toMatch(/0 of 170 cells agree ✗ failures: 170.*From an earlier run/);
    expect(entryOf(page, "wang-coiflet")).toContain("Not recomputed yet");
    expect(textsOf(page, "main > .remark").join(" ")).toMatch(
      /recomputed 1 of .* Over 2 papers.* 95 of 265 cells/,
    );
  });

  test("they hold no script, and refer only to each other", () => {
    overview();
    const files = readdirSync(path, { recursive: true }).filter((name) => /\.(html|css|svg)$/.test(name));
    const targets = files.flatMap((name) => {
      expect(read(name)).not.toContain("<script");
      const references = read(name).matchAll(/(?:(?:href|src)="|url\()([^"#)]+)/g);
      return [...references].map(([, target]) => new URL(target, new URL(name, folder)));
    });
    expect(targets.filter((target) => !target.href.startsWith(folder.href) || !existsSync(target))).toEqual([]);
    expect(new Set(targets.map(({ href }) => href.split(".").at(-1)))).toEqual(
      new Set(["html", "css", "svg", "woff2"]),
    );
  });

  test("a page says which of the paper's figures it lacks", () => {
    const page = documentOf(read(`${drawn}.html`));
    expect(textsOf(page, "figcaption b")).toEqual(["Figure 2.", "Figure 3.", "Figure 4.", "Figure 5."]);
    expect(textOf(page.querySelector("#figures p"))).toContain(
      "4 of the paper's 5 figures. Figure 1 is not redrawn.",
    );
  });

  test.each(["{", '{"errors": []}'])("the damaged summary %s counts as no result", (text) => {
    writeFileSync(join(path, `summaries/${earlier}.json`), text);
    expect(entryOf(overview(), earlier)).toContain("Not recomputed yet");
  });
});
