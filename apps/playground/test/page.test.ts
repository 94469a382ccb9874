// The built page in a real Chromium.
// @module-tag browser

import { readdirSync, readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { BLANK } from "../src/problem/draft";
import { GALLERY } from "../src/problem/gallery";
import { linkTo } from "../src/problem/link";
import { launch } from "./browser";

const LOVE = GALLERY[0].draft;
const DESKTOP = { width: 1200, height: 900 };
/** Takes minutes, and so is sure to be running when it is stopped. */
const SLOW = {
  ...LOVE,
  method: "iteration",
  settings: { scheme: "krasnoselskij", relaxation: "1e-3", cells: "500", steps: "100000" },
};

let [site, page] = [];
const requests = [];
const faults = [];

beforeAll(async () => {
  site = await launch();
  const context = await site.browser.newContext({
    viewport: DESKTOP,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.on("request", (request) => requests.push(request.url()));
  page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  // This includes a missing file, and whatever the content security policy blocks.
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(site.address);
}, 120_000);
afterAll(() => site?.close());

afterEach(() => {
  const own = readdirSync(new URL("../dist", import.meta.url), { recursive: true }).map(
    (name) => site.address + name,
  );
  expect(requests.filter((url) => url !== site.address && !own.includes(url))).toEqual([]);
  expect(faults.splice(0)).toEqual([]);
});

const text = (selector) => page.textContent(selector);
const state = () => page.getAttribute("#result", "data-state");
const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.ariaLabel);
const field = (name) => page.locator(`#${name}`);

async function settled() {
  await page.waitForSelector("#result[data-state]:not([data-state=solving])", { timeout: 60_000 });
  return state();
}

const follow = (link) =>
  page.evaluate((hash) => {
    history.replaceState(null, "", "#elsewhere");
    const followed = new Promise((resolve) => addEventListener("hashchange", () => resolve(), { once: true }));
    location.hash = hash;
    return followed;
  }, link);

async function open(entries) {
  await follow(linkTo({ ...BLANK, ...entries }));
  return settled();
}

/** The numbers in a cell of a table: one, or the two parts of a complex value. */
async function numbersIn(cell) {
  return (await text(cell))
    .replaceAll(" ", "")
    .match(/[-+]?[\d.]+(e[-+]\d+)?/g)
    .map(Number);
}

async function downloaded(button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await download.path(), "utf8")
    .trimEnd()
    .split("\r\n")
    .map((row) => row.split(","));
}

test("the page opens on an example, typeset and solved in a worker, from its own files", async () => {
  expect(await settled()).toBe("solved");
  expect(await text("#typeset annotation")).toContain("\\int_{-1}^{1}");
  expect(Number((await text("#headline")).replace("Error estimate", ""))).toBeLessThan(1e-12);
  await page.evaluate(() => document.fonts.ready.then(() => {}));
  for (const file of ["worker.js", "fonts/KaTeX_Main-Regular.woff2", "fonts/inter-latin-wght-normal.woff2"])
    expect(requests).toContain(site.address + file);
});

// From closed forms, or from two independent computations that agree: a point, and the first unknown there.
const REFERENCES = {
  "Love's capacitor": ["0.5", 1.84238479502989],
  "Renewals of a worn part": ["1", 0.841578136649691],
  "Abel's sliding bead": ["0.5", 0.900316316157106],
  "Bratu's ignition": ["0.25", 0.467358446478514],
  "Chandrasekhar's H-function": ["0.5", 1.55603380202136],
  "An epidemic": ["5", 0.24093427109383],
  "A crack under pressure": ["0.3", -0.244250366956207],
  "An atom in a lossy cavity": ["5", -0.307995366736975, 0.00397597727498043],
  "Quantum tunnelling": ["0", 0.254515359112649, -0.277352063992691],
  "Slepian's prolate functions": ["0", 0.999999955911918],
  "Light in a half-space": ["1", 1.64515894188356],
  "The pantograph": ["5", 0.2378994448163],
  "The telegraph equation": ["1, 2", -0.196548095270468],
  "A population in a cube": ["0.2, 0.5, 0.9", 2.11046387411562],
  "Thermal runaway": ["0.5", Math.LN2],
};

test.each(GALLERY)("$title is drawn, and agrees with its reference", async ({ title, kind, draft }) => {
  const [at, ...expected] = REFERENCES[title];
  expect(await open({ ...draft, at })).toBe("solved");
  const cell =
    kind === "Eigenproblem"
      ? "#eigenvalues td:nth-child(2)"
      : `#values td:nth-child(${at.split(",").length + 1})`;
  const digits = Math.min(10, -Math.log10(Number(draft.tolerance)));
  expect(await numbersIn(cell)).toEqual(expected.map((value) => expect.closeTo(value, digits)));
  expect(
    await page.locator("#plot :is([aria-label=line], [aria-label=contour]) path[d^=M]").count(),
  ).toBeGreaterThan(0);
  expect(await page.locator(".katex-error, #warnings li").count()).toBe(0);
});

test("an equation is solved as it is typed, and its CSV holds the solution", async () => {
  expect(await open({})).toBe("empty");
  await field("equation").pressSequentially("u(x) = x + int(u(t), t, 0, 1)/2");
  expect(await settled()).toBe("solved");
  const [head, ...rows] = await downloaded("#download");
  expect(head).toEqual(["x", "u"]);
  expect(rows).toHaveLength(201);
  for (const [x, u] of rows) expect(Number(u)).toBeCloseTo(Number(x) + 0.5, 12);
});

test.each([1e-19, 1e12])(
  "a solution of size %d has its digits in the table, and fills the plot",
  async (size) => {
    await open({ equation: `u(x) = ${size} + int(u(t), t, 0, x)`, domain: "0, 1", at: "1" });
    const [value] = await numbersIn("#values td:nth-child(2)");
    expect(value / size).toBeCloseTo(Math.E, 9);
    const [curve, frame] = await Promise.all(
      ["#plot [aria-label=line] path", "#plot svg"].map((part) => page.locator(part).boundingBox()),
    );
    expect(curve.height / frame.height).toBeGreaterThan(0.7);
  },
);

test("pointing at a curve reads off its value", async () => {
  await open({ equation: "u(x) = 7", domain: "0, 1" });
  await page.hover("#plot svg");
  expect(await text("[aria-label=tip] text")).toContain("u = 7 at x = 0.");
});

test("a mistake is marked in place, the earlier answer is set aside, and a name can become a parameter", async () => {
  await open(LOVE);
  await field("equation").fill("u(x) = rate + d*int(u(t), t, 0, 1)/2");
  expect(await settled()).toBe("mistake");
  expect(await text("mark")).toBe("rate");
  expect(await field("equation").getAttribute("aria-invalid")).toBe("true");
  expect(await text("#equation-advice")).toContain("rate is not defined");
  expect(await page.isVisible("#outdated")).toBe(true);
  expect(await page.isDisabled("#download")).toBe(true);
  expect(await text("#result [role=status]")).not.toContain("estimate");

  await page.click("text=Make rate a parameter");
  expect(await settled()).toBe("solved");
  expect(await page.isVisible("#outdated, mark")).toBe(false);
  expect(await numbersIn("#values td:nth-child(2)")).toEqual([expect.closeTo(2, 11)]);
});

test("a failure gives its reason and takes the plot away", async () => {
  await open({ equation: "u(x) = int(exp(u(t)), t, 0, x)", domain: "0, 0.5" });
  await field("domain").fill("0, 2");
  expect(await settled()).toBe("failed");
  expect(await text("#detail")).toContain("blows up near x = 1");
  expect(await page.locator("#plot svg, table").count()).toBe(0);
});

test("an unbounded solution is drawn with its warning, and is inf in the CSV", async () => {
  await open(GALLERY[2].draft);
  expect(await page.innerText("#warnings")).toBe("u is unbounded at x = 0.");
  expect(await page.locator("#plot [aria-label=rule] line").count()).toBe(1);
  expect((await downloaded("#download"))[1]).toEqual(["0", "inf"]);
});

test("eigenvalues can be downloaded, and a mode can be hidden", async () => {
  await open({ equation: "lambda*u(x) = int(min(x, t)*u(t), t, 0, 1)", count: "3" });
  const [, [, first]] = await downloaded("#download-eigenvalues");
  expect(Number(first)).toBeCloseTo(4 / Math.PI ** 2, 12);
  await page.uncheck("#legend >> text=u_2");
  expect(await page.locator("#plot [aria-label=line]").count()).toBe(2);
});

test("a map has each variable along its own axis, and shows the chosen layer of a box", async () => {
  await open({ equation: "u(x, y, z) = z*(x + 2*y)", domain: "0, 1\n0, 1\n0, 1" });
  // The green of the colour scale rises with the value. The corners are top left, top right, bottom left, bottom right.
  const corners = () =>
    page.evaluate(async () => {
      const image = new Image();
      image.src = document.querySelector("#plot [aria-label=raster] image").href.baseVal;
      await image.decode();
      const canvas = new OffscreenCanvas(21, 21).getContext("2d");
      canvas.drawImage(image, 0, 0);
      const flipped = /scale\(1,-1\)/.test(document.querySelector("#plot [aria-label=raster] image").outerHTML);
      return (flipped ? [20, 0] : [0, 20]).flatMap((y) =>
        [0, 20].map((x) => canvas.getImageData(x, y, 1, 1).data[1]),
      );
    });
  const [topLeft, topRight, bottomLeft, bottomRight] = await corners();
  expect(bottomLeft < bottomRight && bottomRight < topLeft && topLeft < topRight).toBe(true);
  await field("layer").press("Home");
  expect(await text("#layer-value")).toBe("z = 0");
  expect(await corners()).toEqual(Array(4).fill(bottomLeft));
});

test("a method and its options can be chosen, and a copied link restores them", async () => {
  await open(LOVE);
  await field("method").selectOption("nystrom");
  await page.selectOption("[name=rule]", "gauss-lobatto");
  await page.fill("[name=cells]", "3");
  await settled();
  await page.click("#copy-link");
  await page.waitForSelector("text=Copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const table = await text("#values");

  await page.goto("about:blank");
  await page.goto(link);
  expect(await settled()).toBe("solved");
  expect(await text("#headline")).toMatch(/^Error estimate \d/);
  expect(await text("#detail")).toContain("nystrom, 22 unknowns");
  expect(await page.inputValue("[name=rule]")).toBe("gauss-lobatto");
  expect(await text("#values")).toBe(table);
});

test("a long solve is ended by Escape, or by the next edit", async () => {
  await open(LOVE);
  const [worker] = page.workers();
  const ended = new Promise((resolve) => worker.once("close", resolve));
  await follow(linkTo(SLOW));
  expect(await text("#run")).toBe("Stop");
  await page.keyboard.press("Escape");
  await ended;
  expect(await state()).toBe("stopped");

  await page.click("#run");
  expect(await state()).toBe("solving");
  await field("method").selectOption("adaptive");
  expect(await settled()).toBe("solved");
  expect(await text("#detail")).toContain("adaptive");
});

test("an answer that arrives after an edit never counts as current", async () => {
  await open({ equation: "u(x) = c", domain: "0, 1", parameters: "c = 1" });
  const accepted = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const [panel, box] = ["result", "parameters"].map((id) => document.getElementById(id));
        for (const value of [2, 3, 4]) {
          box.value = `c = ${value}`;
          box.dispatchEvent(new Event("input", { bubbles: true }));
        }
        const check = () =>
          panel.dataset.state === "solved" && resolve(panel.querySelector("td + td").textContent);
        new MutationObserver(check).observe(panel, { attributes: true });
      }),
  );
  expect(Number(accepted)).toBeCloseTo(4, 10);
});

test("the gallery and the sliders work by keyboard, and Back returns to what was typed", async () => {
  await open({ equation: "u(x) = 7", domain: "0, 1" });
  await page.focus("#open-gallery");
  for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  expect(await field("equation").inputValue()).toBe(LOVE.equation);
  const stops = [];
  for (let k = 0; k < 6; k++) {
    await page.keyboard.press("Tab");
    stops.push(await focused());
  }
  expect(stops).toEqual(["copy-link", "equation", "domain", "conditions", "parameters", "d"]);
  await settled();
  const before = await text("#values");
  for (const key of ["End", "ArrowLeft"]) await page.keyboard.press(key);
  expect(await settled()).toBe("solved");
  expect(await field("parameters").inputValue()).toBe("d = 1.99 in [0.05, 2]");
  expect(await text("#values")).not.toBe(before);

  await page.goBack();
  await expect.poll(() => field("equation").inputValue(), { timeout: 30_000 }).toBe("u(x) = 7");
});

test("a damaged link says so and shows no answer", async () => {
  await open(LOVE);
  await follow(linkTo(LOVE).slice(0, -9));
  expect(await page.innerText("#notice")).toContain("cut short");
  expect(await page.locator("#plot svg, .katex").count()).toBe(0);
});

test("markup in a link stays text, and a formula too deep to typeset is still solved", async () => {
  const markup = '</textarea><img id="injected" src="missing.png">';
  expect(await open({ equation: markup })).toBe("mistake");
  expect(await field("equation").inputValue()).toBe(markup);
  expect(await open({ ...LOVE, parameters: `${markup.replaceAll("=", " ")} = 1` })).toBe("mistake");
  expect(await text("#sliders")).toContain("<img");
  expect(await page.locator("main img").count()).toBe(0);

  expect(await open({ equation: `u(x) = x${"/1".repeat(300)}`, domain: "0, 1" })).toBe("solved");
  expect(await text("#typeset")).toContain("too large");
});

test("at the width of a phone, nothing sticks out of the page", async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  for (const kind of ["System", "Complex"]) {
    await open(GALLERY.find((example) => example.kind === kind).draft);
    await page.evaluate(() => {
      for (const section of document.querySelectorAll("details")) section.open = true;
    });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    expect((await page.locator("#plot svg").boundingBox()).width).toBeGreaterThan(240);
  }
  await page.setViewportSize(DESKTOP);
});
