import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "@resolvent/core";
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { isRecord, requireFields } from "../request";
import { FILE_FIELDS, type SolveOptions } from "../solve";

export interface ProblemFile extends SolveOptions {
  readonly equation: string | readonly string[];
}

const MAX_BYTES = 2 ** 20;
/** No field nests deeper than a list of lists. */
const MAX_DEPTH = 16;

/** Reads a problem file. The values of its fields are checked by `solve`, as those of any caller are. */
export function readProblemFile(path: string): ProblemFile {
  const invalid = (cause: string): InputError => new InputError("invalid-file", `${path}: ${cause}`);
  const content = parseJson(decode(readBytes(path, invalid), invalid), invalid);
  if (!isRecord(content))
    throw invalid('A problem file holds one object, such as {"equation": "...", "domain": [0, 1]}.');
  requireFields("The fields of a problem file", content, ["equation", ...FILE_FIELDS]);
  const fields = Object.fromEntries(Object.entries(content).filter(([, value]) => value !== null));
  if (fields.equation === undefined) throw invalid('The field "equation" is missing.');
  return fields as unknown as ProblemFile;
}

type Invalid = (cause: string) => InputError;

/** Reads no more than the limit allows, so that a device or a pipe without end is refused too. */
function readBytes(path: string, invalid: Invalid): Uint8Array {
  const buffer = new Uint8Array(MAX_BYTES + 1);
  let length = 0;
  try {
    const file = openSync(path, "r");
    try {
      for (let read = 1; read > 0 && length <= MAX_BYTES; length += read)
        read = readSync(file, buffer, length, buffer.length - length, null);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw invalid(
      code === "ENOENT"
        ? "There is no such file."
        : code === "EISDIR"
          ? "This is a folder."
          : `It cannot be read (${code}).`,
    );
  }
  if (length > MAX_BYTES)
    throw new InputError("limit-exceeded", `${path}: A problem file may have at most 1 MiB.`);
  return buffer.subarray(0, length);
}

/**
 * JSON begins with an ASCII character, so UTF-16 shows itself by a zero byte even without a byte-order mark.
 */
function decode(bytes: Uint8Array, invalid: Invalid): string {
  const [first, second] = bytes;
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const littleEndian = (first === 0xff && second === 0xfe) || second === 0;
  try {
    return new TextDecoder(bigEndian ? "utf-16be" : littleEndian ? "utf-16le" : "utf-8", {
      fatal: true,
    }).decode(bytes);
  } catch {
    throw invalid("The text is in neither UTF-8 nor UTF-16. Save it as UTF-8.");
  }
}

/**
 * JSON with comments and trailing commas, in which a key that occurs twice is an error and not a silent choice.
 */
function parseJson(text: string, invalid: Invalid): unknown {
  const at = (offset: number, cause: string): InputError =>
    invalid(`line ${text.slice(0, offset).split(/\r\n?|\n/).length}: ${cause}`);
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (errors.length > 0) {
    const fault = printParseErrorCode(errors[0].error)
      .replace(/(?<=.)(?=[A-Z])/g, " ")
      .toLowerCase();
    throw at(
      errors[0].offset,
      `This is not JSON (${fault}). Keys and texts take straight double quotes, and decimals a point.`,
    );
  }

  function contentOf(node: Node | undefined, depth: number): unknown {
    if (!node || depth > MAX_DEPTH)
      throw new InputError("limit-exceeded", `A problem file may nest ${MAX_DEPTH} deep at most.`);
    const { type, children = [] } = node;
    if (type === "array") return children.map((child) => contentOf(child, depth + 1));
    if (type !== "object") return node.value;
    const entries = new Map<string, unknown>();
    for (const { children: [key, value] = [] } of children) {
      if (entries.has(key.value))
        throw at(key.offset, `The key ${JSON.stringify(key.value)} occurs twice. Remove one.`);
      entries.set(key.value, contentOf(value, depth + 1));
    }
    return Object.fromEntries(entries);
  }
  return contentOf(tree, 0);
}
