/** A number that stands by itself in a text: 0.05, 2.7E-3, 8760 or 46,188. */
const NUMBER = /((?<![\p{L}\d_.-])\d[\d,]*(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\p{L}\d_]))/u;

/** For a text that may end in an ellipsis, which hides a block whole and would cut digits one by one. */
export function WholeNumbers({ text }: { text: string }) {
  const parts = text.split(NUMBER);
  if (parts.length === 1 || parts[1] === text) return text;
  return parts.map((part, index) =>
    index % 2 === 1 && part.length > 2 ? (
      // biome-ignore lint/suspicious/noArrayIndexKey: the parts of a text have no identity
      <span key={index} data-whole style={{ display: "inline-block" }}>
        {part}
      </span>
    ) : (
      part
    ),
  );
}
