// The types of a package's entry points as text, from its built declarations. Comments are left out and names are
// sorted, so that a report changes only when the types do.

import { basename, join, resolve, sep } from "node:path";
import ts from "typescript";
import { entryPointsOf, isForUsers, manifestIn, publishedPackages, ROOT } from "./workspace";

/** The folder of the committed reports. */
export const REPORTS = join(ROOT, "tools/api-reports");

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** A declaration as it stands in its file. */
function printed(node: ts.Declaration): string {
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const text = printer.printNode(ts.EmitHint.Unspecified, statement, node.getSourceFile());
  return ts.getJSDocDeprecatedTag(node) ? `/** @deprecated */\n${text}` : text;
}

const byName = (left: ts.Symbol, right: ts.Symbol): number =>
  Number(left.name > right.name) - Number(left.name < right.name);

/** The report of each entry point of a built package, by the name of its file: "core.md", "core.testing.md". */
export function apiReports(folder: string): Map<string, string> {
  const manifest = manifestIn(folder);
  const dist = resolve(folder, "dist") + sep;
  // A declaration is printed once, so the stable entry points go first, and show all that they depend on.
  const paths = entryPointsOf(manifest).sort(
    (left, right) => Number(isForUsers(right)) - Number(isForUsers(left)),
  );
  const fileOf = (path: string): string => join(folder, manifest.exports?.[path].import.types ?? "");
  const program = ts.createProgram(paths.map(fileOf), {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const targetOf = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  /** What this package declares of a name at the top level of a file. */
  const declarationsOf = (symbol: ts.Symbol): ts.Declaration[] =>
    (symbol.declarations ?? []).filter(
      (node) =>
        resolve(node.getSourceFile().fileName).startsWith(dist) &&
        ts.isSourceFile(ts.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent),
    );

  const shown = new Set<ts.Symbol>();
  /** Those of the symbols, and of all that their declarations name, which no report has shown yet. */
  function reachedFrom(symbols: readonly ts.Symbol[]): ts.Symbol[] {
    const reached: ts.Symbol[] = [];
    function reach(symbol: ts.Symbol): void {
      if (shown.has(symbol)) return;
      shown.add(symbol);
      reached.push(symbol);
      declarationsOf(symbol).forEach(visit);
    }
    function visit(node: ts.Node): void {
      const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      if (symbol) reach(targetOf(symbol));
      ts.forEachChild(node, visit);
    }
    symbols.forEach(reach);
    return reached;
  }

  function reportOf(path: string): string {
    const file = program.getSourceFile(fileOf(path));
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${fileOf(path)} is missing or exports nothing. Run pnpm build.`);
    const exports = checker.getExportsOfModule(module).sort(byName);
    const names = exports.map((one) => {
      const target = targetOf(one);
      const typeOnly =
        !(target.flags & ts.SymbolFlags.Value) || one.declarations?.some(ts.isTypeOnlyExportDeclaration);
      const renamed = target.name === one.name ? "" : `${target.name} as `;
      return `    ${typeOnly ? "type " : ""}${renamed}${one.name},`;
    });
    const declarations = reachedFrom(exports.map(targetOf)).sort(byName).flatMap(declarationsOf);
    return [
      `# ${manifest.name}${path.slice(1)}`,
      "Written by `pnpm api`. A name that is not declared here is in the report of another entry point, or is a library's.",
      ["```ts", "export {", ...names, "};"].join("\n"),
      ...declarations.map(printed),
      "```\n",
    ].join("\n\n");
  }

  return new Map(
    paths.map((path) => [`${basename(folder)}${path.slice(1).replaceAll("/", ".")}.md`, reportOf(path)]),
  );
}

/** The reports of all the published packages, as they are built now. */
export function currentReports(): Map<string, string> {
  return new Map(publishedPackages().flatMap(({ folder }) => [...apiReports(folder)]));
}
