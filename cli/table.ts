const GAP = "  ";
const WIDTH = 100;

/** Lines of aligned columns. The last column is wrapped. */
export function table(rows: readonly (readonly string[])[], indent = GAP): string[] {
  const widths = rows[0].slice(0, -1).map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.flatMap((row) => {
    const lead = indent + widths.map((width, i) => row[i].padEnd(width) + GAP).join("");
    const lines = [lead];
    for (const word of row[widths.length].split(" ")) {
      const line = lines[lines.length - 1];
      const full = line.length > lead.length && line.length + word.length > WIDTH;
      if (full) lines.push(" ".repeat(lead.length));
      lines[lines.length - 1] += `${word} `;
    }
    return lines.map((line) => line.trimEnd());
  });
}
