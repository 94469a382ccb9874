/** A number in full, as the notation has it. */
export function written(x: number): string {
  return String(x).replace("Infinity", "inf");
}
