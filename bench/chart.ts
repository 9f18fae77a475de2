import { figure } from "./measure.ts";

export interface Bars {
  readonly label: string;
  readonly platen: number;
  readonly fop?: number;
}

const [WIDTH, LEFT, LONGEST, TOP, ROW, BAR] = [720, 96, 470, 52, 54, 19];

/** Pages a second, as SVG. */
export function drawChart(rows: readonly Bars[]): string {
  const scale = LONGEST / Math.max(...rows.flatMap(({ platen, fop = 0 }) => [platen, fop]));
  function bar(y: number, value: number, fill: string, label: string): string {
    const width = Math.round(value * scale);
    const text = `<text x="${LEFT + width + 8}" y="${y + 14}">${label}</text>`;
    return `<rect x="${LEFT}" y="${y}" width="${width}" height="${BAR}" rx="2" fill="${fill}"/>${text}`;
  }
  const marks = rows.flatMap(({ label, platen, fop }, index) => {
    const y = TOP + index * ROW;
    return [
      `<text x="${LEFT - 12}" y="${y + 24}" text-anchor="end" font-weight="bold">${label}</text>`,
      bar(y, platen, "#17423c", `platen ${figure(platen)}${fop ? ` (${(platen / fop).toFixed(1)}×)` : ""}`),
      ...(fop ? [bar(y + BAR + 2, fop, "#e0913a", `FOP ${figure(fop)}`)] : []),
    ];
  });
  const height = TOP + rows.length * ROW + 8;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#222826">
<title>Pages a second</title>
<rect width="${WIDTH}" height="${height}" rx="8" fill="#f7f3ea"/>
<text x="${LEFT}" y="32" font-size="16" font-weight="bold">Pages a second, once warm</text>
${marks.join("\n")}
</svg>
`;
}
