import { InputError, ResolventError } from "@resolvent/core";
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { methods } from "../catalogue";
import { invalidOption } from "../request";
import { compareCommand, type Flags, solveCommand, TIME_LIMIT } from "./commands";
import { methodsAsText } from "./format";
import * as help from "./help";
import type { Printing } from "./output/delivery";
import type { Streams } from "./streams";

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The argument and the flags that state a problem. */
function withProblem(command: Command): Command {
  return command
    .argument("<equation...>", "one equation in quotes for each unknown, or one JSON file")
    .optionsGroup("The problem (repeat a flag to give several):")
    .option("--domain <a,b>", "the range of a variable (default: the limits of a Fredholm integral)", collect)
    .option("--condition <text>", 'a side condition, such as "u(0) = 1"', collect)
    .option("--param <name=value>", "a named constant", collect)
    .option("--data <name=file>", "a function, from a CSV file of its samples", collect)
    .option("--guess <formula>", "where a nonlinear solve starts, for each unknown", collect)
    .option("--history <formula>", "what a delay reads left of the domain, for each unknown", collect)
    .optionsGroup("The solve:")
    .option(
      "--tolerance <number>",
      "the largest |error| / max(s, |u|), with s = min(1, the size of u) (default: 1e-12); a method without a given size raises its size to meet it",
    )
    .option(
      "--noise <number>",
      "the r.m.s. error in the forcing of an equation of the first kind, which steers its regularisation",
    )
    .option("--count <number>", "how many eigenvalues lambda to find (default: 5)");
}

function withOutput(command: Command, table: string, picture: string): Command {
  return command
    .optionsGroup("The output:")
    .option("--json", "print one JSON value and nothing else")
    .option("--csv <file>", `write ${table} as CSV; - is standard output`)
    .option("--plot <file>", `draw ${picture} as SVG`);
}

function programOf(streams: Streams, onResult: (print: Printing) => void): Command {
  const { out, err, columns = 80 } = streams;
  const action = (command: typeof solveCommand) => (args: string[], flags: Flags) =>
    onResult(
      command(
        args.map((arg) => arg.trimStart()),
        flags,
        streams,
      ),
    );
  const program = new Command("resolvent")
    .description("Solves integral equations.")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: out,
      writeErr: err,
      outputError: () => undefined,
      getOutHelpWidth: () => columns,
    })
    .addHelpText("after", help.OVERVIEW);
  const solve = withProblem(
    program.command("solve").description("solve an equation, a system or a problem file"),
  )
    .option("--method <name>", "a method from `resolvent methods` (default: adaptive)")
    .option("--set <option=value>", "an option of that method; may be repeated", collect)
    .option("--no-check", "do not check that method's answer against the adaptive one, as when timing it")
    .optionsGroup("The output:")
    .option("--at <x,...>", "the points to print, or the coordinates of one", collect)
    .option("--grid <number>", "print so many equally spaced points along each side");
  withOutput(solve, "the values", "the solution").addHelpText("after", help.SOLVE).action(action(solveCommand));
  const compare = withProblem(
    program.command("compare").description("rank every method that takes an equation"),
  ).option("--time-limit <seconds>", `stop a method after so long (default: ${TIME_LIMIT})`);
  withOutput(compare, "the ranking", "error against size")
    .addHelpText("after", help.COMPARE)
    .action(action(compareCommand));
  program
    .command("methods")
    .description("list the methods and their options")
    .option("--json", "print one JSON value and nothing else")
    .addHelpText("after", help.METHODS)
    .action(({ json }: Flags) => out(`${json ? JSON.stringify(methods()) : methodsAsText(methods())}\n`));
  return program;
}

/** Runs the command line, and returns its exit status: 0, 1 for an equation that was not solved, or 2 for bad input. */
export function run(args: readonly string[], streams: Streams): number {
  return start(args, streams)();
}

/** Runs the command line until its files are in place. The function that comes back prints, and gives the status. */
export function start(args: readonly string[], given: Streams): () => number {
  const cleared = (write: Streams["out"]) => (text: string) => {
    given.progress?.close();
    write(text);
  };
  const streams = { ...given, out: cleared(given.out), err: cleared(given.err) };
  function statusOf(thrown: unknown): number {
    const json = args.some((arg) => /^--json(=|$)/.test(arg));
    if (!(thrown instanceof CommanderError)) return fail(thrown, json, streams);
    if (thrown.exitCode === 0) return 0;
    return thrown.code === "commander.help" && !json ? 2 : fail(usageError(thrown, args[0]), json, streams);
  }

  let print: Printing | undefined;
  try {
    if (args[0]?.includes("=") && !args[0].startsWith("--"))
      throw invalidOption("A command comes before the equation: resolvent solve, or resolvent compare.");
    const program = programOf(streams, (printing) => {
      print = printing;
    });
    // A leading space keeps an equation that starts with a minus sign from being read as a flag.
    program.parse(
      args.map((arg) => (/^-[^-].*=/s.test(arg) ? ` ${arg}` : arg)),
      { from: "user" },
    );
  } catch (thrown) {
    return () => statusOf(thrown);
  }
  return () => {
    try {
      print?.();
      return 0;
    } catch (thrown) {
      return statusOf(thrown);
    }
  };
}

function usageError({ code, message }: CommanderError, command: string): InputError {
  const cause =
    code === "commander.help" ? "a command is missing" : message.replace(/^error: /, "").replace(/\n/g, " ");
  const topic = ["solve", "compare", "methods"].includes(command) ? `${command} ` : "";
  return invalidOption(`${cause.replace(/\.$/, "")}; see resolvent ${topic}--help.`);
}

/** Reports a failure, and returns its exit status. */
function fail(error: unknown, json: boolean, { out, err }: Streams): number {
  const { code, message } =
    error instanceof ResolventError
      ? error
      : {
          code: "internal",
          message: `This is a fault in Resolvent; please report it. ${(error as Error).stack}`,
        };
  try {
    if (json) out(`${JSON.stringify({ error: { code, message } })}\n`);
  } catch {
    return fail(error, false, { out, err });
  }
  if (!json) err(`error: ${message}\n`);
  return error instanceof InputError ? 2 : 1;
}
