import { FONT } from "./symbols";

export type Measure = (text: string) => number;

let context: OffscreenCanvasRenderingContext2D | null = null;

export function measureIn({ size, weight }: { size: number; weight: number }): Measure {
  return (text) => {
    context ??= new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
    context.font = `${weight} ${size}px ${FONT}`;
    return context.measureText(text).width;
  };
}

/** No line of a card holds more characters than this, so longer texts need not be measured. */
const LONGEST_LINE = 80;

function fittingCount(characters: string[], suffix: string, width: number, measure: Measure): number {
  let [fits, tooMany] = [1, Math.min(characters.length, LONGEST_LINE) + 1];
  while (tooMany - fits > 1) {
    const middle = (fits + tooMany) >> 1;
    if (measure(characters.slice(0, middle).join("") + suffix) <= width) fits = middle;
    else tooMany = middle;
  }
  return fits;
}

/** The text up to `end`, less a number of which that holds only a part, and so would read as another. */
function beforeSplitNumber(text: string, end: number): string {
  const numbers = [...text.matchAll(/(?<![\p{L}\d_.-])\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?/gu)];
  const split = numbers.find(({ index, 0: digits }) => index < end && end < index + digits.length);
  return text.slice(0, split?.index || end);
}

/** Break text into at most `most` lines, between words where it can, ending in … if some is left out. */
export function wrap(text: string, width: number, most: number, measure: Measure): string[] {
  let rest = [
    ...text
      .trim()
      .replace(/\s+/g, " ")
      .slice(0, 2 * LONGEST_LINE * most),
  ];
  const lines: string[] = [];
  while (rest.length) {
    if (rest.length <= LONGEST_LINE && measure(rest.join("")) <= width) return [...lines, rest.join("")];
    if (lines.length === most - 1) {
      const kept = rest.slice(0, fittingCount(rest, "…", width, measure)).join("");
      return [...lines, `${beforeSplitNumber(rest.join(""), kept.length).trimEnd()}…`];
    }
    const fitting = fittingCount(rest, "", width, measure);
    const space = rest.lastIndexOf(" ", fitting);
    const joint = rest.slice(0, fitting).findLastIndex((character) => "-_/.".includes(character)) + 1;
    const end = space > 0 ? space : joint || fitting;
    lines.push(rest.slice(0, end).join(""));
    rest = rest.slice(rest[end] === " " ? end + 1 : end);
  }
  return lines;
}
