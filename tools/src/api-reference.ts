// Writes the API reference from the doc comments, into tools/api. It fails on a public
// export that has no comment, on a type that a public signature names but no package exports, and on a broken link.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { Application, Converter, type DeclarationReflection, ReflectionKind } from "typedoc";
import ts from "typescript";
import { entryPointsOf, isForUsers, publishedPackages, ROOT } from "./workspace";

/** The source of each entry point, by the name that imports it. */
const sources = new Map(
  publishedPackages().flatMap((one) =>
    entryPointsOf(one).map((path) => {
      const index = join(one.folder, "src", path, "index.ts");
      return [one.name + path.slice(1), existsSync(index) ? index : join(one.folder, "src", `${path}.ts`)];
    }),
  ),
);
const entries = [...sources].filter(([name]) => isForUsers(name));

const app = await Application.bootstrap({
  name: "Resolvent",
  entryPoints: entries.map(([, source]) => source.replaceAll("\\", "/")),
  disableSources: true,
  excludeExternals: true,
  skipErrorChecking: true,
  highlightLanguages: ["typescript", "bash"],
  excludeInternal: true,
  readme: join(ROOT, "packages/resolvent/README.md"),
  useFirstParagraphOfCommentAsSummary: true,
  groupOrder: ["Modules", "Functions", "Variables", "Namespaces", "Classes", "*"],
  kindSortOrder: ["Module", "Function", "Variable", "Namespace", "Class", "Interface", "TypeAlias"],
});

// Reading a package's imports from source, and not from its build, lets the pages link across packages.
const { config } = ts.readConfigFile(join(ROOT, "tsconfig.base.json"), ts.sys.readFile);
app.options.setCompilerOptions(
  entries.map(([, source]) => source),
  {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
    paths: Object.fromEntries([...sources].map(([name, source]) => [name, [source]])),
  },
  undefined,
);
app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  if (!reflection.kindOf(ReflectionKind.Module)) return;
  const file = context.getSymbolFromReflection(reflection)?.declarations?.[0].getSourceFile().fileName ?? "";
  reflection.name = entries.find(([, source]) => source === join(file))?.[0] ?? reflection.name;
});

function isDocumented(reflection: DeclarationReflection): boolean {
  const { comment, signatures = [] } = reflection;
  return [comment, ...signatures.map((one) => one.comment)].some((one) => one && one.summary.length > 0);
}

const project = await app.convert();
if (project) {
  // TypeDoc's own check of comments would ask for one on every field that is a function.
  for (const one of (project.children ?? []).flatMap(({ children = [] }) => children)) {
    if (!one.isReference() && !isDocumented(one)) app.logger.error(`${one.getFullName()} has no doc comment.`);
  }
  // TypeDoc checks only the declarations of the package that it takes the project to be.
  for (const { name } of publishedPackages()) {
    project.packageName = name;
    app.validate(project);
  }
  const folder = join(ROOT, "tools/api");
  await app.generateDocs(project, folder);
  console.log(`Open ${join(folder, "index.html")}`);
}
process.exitCode = !project || app.logger.hasErrors() || app.logger.hasWarnings() ? 1 : 0;
