// Whether the idioms that tend to be quadratic take time in step with the data.
import { ROOT } from "../../test/support/processes.ts";
import { importPlaten, table, time } from "../measure.ts";

const SIZES = [10_000, 100_000];

const eachRow = (content: string) => `<xsl:for-each select="rows/row">${content}</xsl:for-each>`;
const value = (select: string) => `<xsl:value-of select="${select}"/>`;

const IDIOMS = {
  "Grouping by a key": `<xsl:for-each select="rows/row[generate-id() = generate-id(key('group', @group)[1])]">
    ${value("sum(key('group', @group))")}</xsl:for-each>`,
  "`preceding-sibling::x[1]`": eachRow(value("preceding-sibling::row[1]") + value("preceding-sibling::head[1]")),
  "`xsl:number`": eachRow(
    '<xsl:number/><xsl:number level="any"/><xsl:number level="multiple" count="rows | row[@group]"/>',
  ),
  "`position()`": eachRow(`<xsl:variable name="at" select="position()"/>${value("../row[position() = $at + 1]")}
    <xsl:apply-templates select="."/>`),
};

const stylesheetOf = (
  content: string,
) => `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:key name="group" match="row" use="@group"/><xsl:template match="row[position() mod 2 = 0]">even</xsl:template>
  <xsl:template match="/"><out>${content}</out></xsl:template></xsl:stylesheet>`;

const rowsOf = (length: number) =>
  `<rows><head/>${Array.from({ length }, (_, at) => `<row group="${at % (length / 10)}">${at}</row>`).join("\n")}</rows>`;

export async function xslt(): Promise<string> {
  const formatter = await (await importPlaten(ROOT)).createFormatter({ systemFonts: false });
  const rows: (string | number)[][] = [];
  for (const [name, content] of Object.entries(IDIOMS)) {
    const [stylesheet, times] = [stylesheetOf(content), [] as number[]];
    for (const source of SIZES.map(rowsOf)) times.push(await time(() => formatter.transform(source, { stylesheet })));
    rows.push([name, ...times, times[1] / times[0]]);
  }
  return table(["Idiom", ...SIZES.map((size) => `${size.toLocaleString("en")} rows, ms`), "Ratio"], rows);
}
