// Template rules and patterns.
import { check } from "./cases.ts";

check("as in Xalan 2.7.2", [
  ["built-in rules copy text", "<xsl:apply-templates/>", "one2103two7"],
  [
    "built-in rules copy attributes, and not comments",
    '<xsl:apply-templates select="a/@k | comment() | processing-instruction()"/>',
    "xyx",
  ],
  [
    "built-in rules keep the mode",
    '<xsl:apply-templates mode="m"/>',
    "oneBB3twoB",
    '<xsl:template match="b" mode="m">B</xsl:template><xsl:template match="c">C</xsl:template>',
  ],
  [
    "built-in rules pass no parameters",
    '<xsl:apply-templates select="a[2]"><xsl:with-param name="p" select="1"/></xsl:apply-templates>',
    "0two",
    '<xsl:template match="c"><xsl:param name="p" select="0"/><xsl:value-of select="$p"/></xsl:template>',
  ],
  [
    "default priorities",
    '<xsl:apply-templates select="a/*"/>',
    "NN*PS",
    '<xsl:template match="a[3]/b">P</xsl:template><xsl:template match="b">N</xsl:template>' +
      '<xsl:template match="n:*">S</xsl:template><xsl:template match="*">*</xsl:template>',
  ],
  [
    "a stated priority",
    '<xsl:apply-templates select="//b"/>',
    "111",
    '<xsl:template match="b" priority="0.6">1</xsl:template><xsl:template match="a/b">2</xsl:template>',
  ],
  [
    "the last of equal rules",
    '<xsl:apply-templates select="//c"/>',
    "2",
    '<xsl:template match="c">1</xsl:template><xsl:template match="c">2</xsl:template>',
  ],
  [
    "each alternative has its own priority",
    '<xsl:apply-templates select="a/*"/>',
    "22121",
    '<xsl:template match="a/c | *">1</xsl:template><xsl:template match="b | c">2</xsl:template>',
  ],
  [
    "node() matches no attribute",
    '<xsl:apply-templates select="a[2]/@k | //c"/>',
    "yN",
    '<xsl:template match="a/node()">N</xsl:template>',
  ],
  [
    "patterns for other kinds of node",
    '<xsl:apply-templates select="comment() | processing-instruction() | a[2]/text() | a[2]/@*"/>',
    "C2ATP",
    '<xsl:template match="comment()">C</xsl:template>' +
      `<xsl:template match="processing-instruction('pi')">P</xsl:template>` +
      '<xsl:template match="text()">T</xsl:template><xsl:template match="@*[2]">A</xsl:template>',
  ],
  [
    "positions in patterns",
    '<xsl:apply-templates select="//b"/>',
    "2LF",
    `<xsl:template match="b[last()]">L</xsl:template><xsl:template match="a[@k = 'x'][2]/b[1]">F</xsl:template>`,
  ],
  [
    "// in patterns",
    '<xsl:apply-templates select="a/*"/>',
    "BBCB",
    '<xsl:template match="/doc//b">B</xsl:template><xsl:template match="//a//c">C</xsl:template>',
  ],
  [
    "key() in patterns",
    '<xsl:apply-templates select="//b"/>',
    "210K",
    `<xsl:key name="k" match="a" use="@id"/><xsl:template match="key('k', '3')/b">K</xsl:template>`,
  ],
  [
    "modes by expanded name",
    '<xsl:apply-templates select="//c" mode="n:m"/>',
    "M",
    '<xsl:template match="c" xmlns:o="urn:n" mode="o:m">M</xsl:template>',
  ],
  [
    "position and size in a rule",
    '<xsl:apply-templates select="a"/>',
    "1/3 2/3 3/3 ",
    `<xsl:template match="a"><xsl:value-of select="concat(position(), '/', last(), ' ')"/></xsl:template>`,
  ],
  ["an empty mode is the default one", '<xsl:apply-templates select="//c" mode=""/>', "3"],
]);

check("where Xalan differs or fails", [
  [
    "current() and a global in patterns",
    '<xsl:apply-templates select="//b"/>',
    "C10G",
    '<xsl:variable name="g" select="7"/><xsl:template match="b[. = $g]">G</xsl:template>' +
      '<xsl:template match="b[current() = 2]">C</xsl:template>',
  ],
]);
