/** Cuts a text at the commas that stand outside all brackets. Square brackets around the whole are dropped. */
export function splitList(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const character of text.trim().replace(/^\[([^[\]]*)\]$/, "$1")) {
    depth += Number(character === "(") - Number(character === ")");
    if (character === "," && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items;
}
