import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Options } from "tsup";
import ts from "typescript";

type Plugin = NonNullable<Options["plugins"]>[number];

/** A call that a bundler may leave out if nothing uses its value. */
const pure = (body: string): string => `/* @__PURE__ */ (() => ${body})()`;

/** Whether every bundler can see for itself that evaluating this does nothing. */
function isInert(node: ts.Expression): boolean {
  return ts.isLiteralExpression(node) || ts.isFunctionLike(node) || ts.isClassExpression(node);
}

/** The same variable, whose value is computed only in a bundle that uses it. */
function droppable({ name, initializer }: ts.VariableDeclaration): string[] {
  if (!initializer) return [name.getText()];
  const value = initializer.getText();
  if (ts.isIdentifier(name)) return [`${name.text} = ${isInert(initializer) ? value : pure(`(${value})`)}`];
  // Bundlers keep every destructuring, as it may call a getter.
  const names = name.elements.flatMap((one) => (ts.isBindingElement(one) ? one.name.getText() : []));
  if (!names.every((one) => /^[\w$]+$/.test(one))) return [`${name.getText()} = ${value}`];
  const all = `${names[0]}$all`;
  return [
    `${all} = ${pure(`{ const ${name.getText()} = ${value}; return { ${names.join(", ")} }; }`)}`,
    ...names.map((one) => `${one} = ${pure(`${all}.${one}`)}`),
  ];
}

/**
 * The same import, by way of a file of this package. A bundler keeps a library that does not say `sideEffects: false`
 * whenever it keeps the file that imports it, and it can leave this file out.
 */
function throughOwnFile(
  { importClause, moduleSpecifier }: ts.ImportDeclaration,
  folder: string,
): string | undefined {
  const library = (moduleSpecifier as ts.StringLiteral).text;
  if (!importClause || /^(\.|@resolvent\/)/.test(library)) return undefined;
  // `export *` leaves out the default export, and naming one that a library lacks is an error.
  const takesDefault = importClause.name !== undefined || /\bdefault as\b/.test(importClause.getText());
  const exports = takesDefault ? ["*", "{ default }"] : ["*"];
  const name = library.replace("@", "").replace(/\W+/g, "-");
  const path = `./libraries/${name}${takesDefault ? ".default" : ""}.js`;
  mkdirSync(join(folder, "libraries"), { recursive: true });
  writeFileSync(join(folder, path), exports.map((one) => `export ${one} from "${library}";\n`).join(""));
  return `import ${importClause.getText()} from "${path}";`;
}

/**
 * Lets a user's bundler leave out whatever the user does not reach. `sideEffects: false` says that of whole files
 * only, and the build joins the sources into a few, since Node is slow to load hundreds. So this says it of each
 * statement at the top level of the ESM build.
 */
const treeShakable: Plugin = {
  name: "tree-shakable",
  renderChunk(code, { path }) {
    if (this.format !== "esm" || !path.endsWith(".js")) return undefined;
    // esbuild fills the object of an `export * as name` in a statement of its own.
    const joined = code.replace(
      /^var (\w+) = \{\};\n(__export\(\1, \{.*?^\}\));$/gms,
      "var $1 = (($1) => ($2, $1))({});",
    );
    const file = ts.createSourceFile(path, joined, ts.ScriptTarget.Latest, true);
    const rewritten = (statement: ts.Statement): string | undefined => {
      if (ts.isImportDeclaration(statement)) return throughOwnFile(statement, dirname(path));
      if (!ts.isVariableStatement(statement)) return undefined;
      // esbuild declares everything at the top level with `var`.
      const variables = statement.declarationList.declarations.flatMap(droppable);
      return variables.map((variable) => `var ${variable};`).join("\n");
    };
    const statements = file.statements.map(
      (one) => joined.slice(one.pos, one.getStart()) + (rewritten(one) ?? one.getText()),
    );
    return { code: `${statements.join("")}\n` };
  },
};

/** How every published package is built. Splitting keeps one copy of each class across entry points. */
export const library: Options = {
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "es2022",
  splitting: true,
  plugins: [treeShakable],
  // The `typecheck` task checks the types, so the build only writes them.
  dts: { compilerOptions: { noCheck: true } },
  clean: true,
};
