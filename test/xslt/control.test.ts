// Control, variables, keys and functions.
import { check } from "./cases.ts";

check("as in Xalan 2.7.2", [
  ["a space after $", '<xsl:value-of select="$ g"/>', "1", '<xsl:variable name="g" select="1"/>'],
  [
    "a comma among the elements to strip",
    '<xsl:copy-of select="*"/>',
    "<a> </a><b/>",
    '<xsl:strip-space elements="a, b"/>',
    "<d><a> </a><b> </b></d>",
  ],
  ["xsl:if", '<xsl:if test="a">1</xsl:if><xsl:if test="z">2</xsl:if>', "1"],
  [
    "xsl:choose",
    '<xsl:for-each select="a"><xsl:choose><xsl:when test="c">C</xsl:when><xsl:when test="b[2]">B</xsl:when>' +
      "<xsl:otherwise>O</xsl:otherwise></xsl:choose></xsl:for-each>",
    "BCO",
  ],
  [
    "xsl:for-each restores the context",
    '<xsl:for-each select="a"><xsl:for-each select="b"><xsl:value-of select="position()"/></xsl:for-each>' +
      `<xsl:value-of select="concat('/', position(), last(), @id, ' ')"/></xsl:for-each>`,
    "12/131 /232 1/333 ",
  ],
  [
    "a named template keeps the context",
    '<xsl:for-each select="a"><xsl:call-template name="t"/></xsl:for-each>',
    "x13y23x33",
    '<xsl:template name="t"><xsl:value-of select="concat(@k, position(), last())"/></xsl:template>',
  ],
  [
    "parameters, passed and not",
    '<xsl:call-template name="t"><xsl:with-param name="q">Q</xsl:with-param><xsl:with-param name="z" select="1"/>' +
      "</xsl:call-template>",
    "PQfalse",
    `<xsl:template name="t"><xsl:param name="p" select="'P'"/><xsl:param name="q" select="0"/>` +
      '<xsl:param name="r" select="concat($p, $q)"/><xsl:param name="s"/>' +
      '<xsl:value-of select="concat($r, boolean($s))"/></xsl:template>',
  ],
  [
    "two parameters with elements in them",
    '<xsl:call-template name="t"><xsl:with-param name="p"><e/></xsl:with-param><xsl:with-param name="q">' +
      '<xsl:variable name="v"><g/></xsl:variable><f><xsl:copy-of select="$v"/></f></xsl:with-param>' +
      "</xsl:call-template>",
    "<e/><f><g/></f>",
    '<xsl:template name="t"><xsl:param name="p"/><xsl:param name="q"/><xsl:copy-of select="$p"/>' +
      '<xsl:copy-of select="$q"/></xsl:template>',
  ],
  [
    "variables of one name in turn",
    '<xsl:for-each select="a"><xsl:if test="b"><xsl:variable name="v" select="@id"/><xsl:value-of select="$v"/>' +
      '</xsl:if><xsl:variable name="v" select="@k"/><xsl:value-of select="$v"/></xsl:for-each>',
    "1xy3x",
  ],
  [
    "a local hides a global",
    '<xsl:value-of select="$g"/><xsl:variable name="g" select="$g + 1"/><xsl:value-of select="$g"/>',
    "12",
    '<xsl:variable name="g" select="$h"/><xsl:variable name="h" select="count(*)"/>',
  ],
  [
    "a local hides a local",
    '<xsl:variable name="v" select="1"/><xsl:if test="1"><xsl:variable name="v" select="$v + 1"/>' +
      '<xsl:value-of select="$v"/></xsl:if><xsl:value-of select="$v"/>',
    "21",
  ],
  [
    "a fragment as a string, a number and a boolean",
    '<xsl:variable name="v"><e>1</e>2</xsl:variable><xsl:variable name="w"><xsl:if test="z">1</xsl:if>' +
      '</xsl:variable><xsl:value-of select="concat($v, $v + 1, $v = 12, boolean($w), exsl:object-type($w))"/>',
    "1213truetrueRTF",
  ],
  [
    "a fragment in a predicate is true",
    '<xsl:variable name="v">2</xsl:variable>' +
      '<xsl:value-of select="concat(count(a[$v]), count(a[position() = $v]), count(a[number($v)]))"/>',
    "311",
  ],
  [
    "a fragment as nodes",
    '<xsl:variable name="v">t<e i="1"/><xsl:copy-of select="a[2]"/></xsl:variable>' +
      `<xsl:for-each select="exsl:node-set($v)/node()"><xsl:value-of select="concat(name(), '=', ., ';')"/>` +
      '</xsl:for-each><xsl:value-of select="count(xalan:nodeset($v) | exsl:node-set($v))"/>',
    "=t;e=;a=3two;1",
  ],
  [
    "a fragment keeps no attribute outside an element",
    '<xsl:variable name="v"><xsl:attribute name="a">1</xsl:attribute></xsl:variable><e><xsl:copy-of select="$v"/>' +
      "</e>",
    "<e/>",
  ],
  ["sorting as text", '<xsl:for-each select="//b"><xsl:sort/><xsl:value-of select="."/>;</xsl:for-each>', "10;2;7;"],
  [
    "sorting as numbers",
    `<xsl:for-each select="a/node()"><xsl:sort data-type="number" order="{'descending'}"/>` +
      '<xsl:value-of select="."/>;</xsl:for-each>',
    "10;7;3;2;one;two;;",
  ],
  [
    "sorting by two keys",
    '<xsl:apply-templates select="a/@id"><xsl:sort select="../@k"/>' +
      '<xsl:sort select="position()" data-type="number" order="descending"/></xsl:apply-templates>',
    "312",
  ],
  [
    "sorting by case",
    `<xsl:for-each select="str:tokenize('b A a B')"><xsl:sort case-order="upper-first" lang="en"/>` +
      '<xsl:value-of select="."/></xsl:for-each>',
    "AaBb",
  ],
  [
    "keys",
    `<xsl:for-each select="key('k', 'x')/@id"><xsl:value-of select="concat(name(), '=', ., ';')"/></xsl:for-each>` +
      `<xsl:for-each select="key('k', //@k)/@id"><xsl:value-of select="concat(name(), '=', ., ';')"/>` +
      `</xsl:for-each><xsl:for-each select="key('k', 10)"><xsl:value-of select="concat(name(), '=', ., ';')"/>` +
      "</xsl:for-each>",
    "id=1;id=3;id=1;id=2;id=3;a=one210;",
    '<xsl:key name="k" match="a" use="@k"/><xsl:key name="k" match="a" use="b"/>',
  ],
  [
    "grouping by a key",
    `<xsl:for-each select="a[count(. | key('k', @k)[1]) = 1]/@k">` +
      `<xsl:value-of select="concat(name(), '=', ., ';')"/></xsl:for-each>`,
    "k=x;k=y;",
    '<xsl:key name="k" match="a" use="@k"/>',
  ],
  [
    "a key in another tree",
    '<xsl:variable name="v"><a k="x">new</a></xsl:variable><xsl:for-each select="exsl:node-set($v)">' +
      `<xsl:for-each select="key('k', 'x')"><xsl:value-of select="concat(name(), '=', ., ';')"/></xsl:for-each>` +
      "</xsl:for-each>",
    "a=new;",
    '<xsl:key name="k" match="a" use="@k"/>',
  ],
  [
    "id()",
    `<xsl:for-each select="id('q p z')"><xsl:value-of select="concat(name(), '=', ., ';')"/></xsl:for-each>` +
      `<xsl:for-each select="id(e/@r)"><xsl:value-of select="concat(name(), '=', ., ';')"/></xsl:for-each>`,
    "e=1;e=2;e=2;",
    "",
    '<!DOCTYPE d [<!ATTLIST e i ID #IMPLIED>]><d><e i="p" r="q">1</e><e i="q">2</e></d>',
  ],
  [
    "a decimal format",
    `<xsl:value-of select="format-number(-1234.5, '#.##0,00', 'de')"/>`,
    "-1.234,50",
    '<xsl:decimal-format name="de" decimal-separator="," grouping-separator="."/>',
  ],
  [
    "xsl:fallback",
    '<my:e xsl:extension-element-prefixes="my"><xsl:fallback>F</xsl:fallback></my:e><xsl:if test="1">' +
      "<xsl:fallback>G</xsl:fallback></xsl:if>",
    "F",
  ],
  [
    "a later version's instruction that is not reached",
    '<e xsl:version="1.1"><xsl:if test="z"><xsl:novel/></xsl:if></e>',
    "<e/>",
  ],
  ["an unknown function that is not reached", '<xsl:if test="z"><xsl:value-of select="my:f()"/></xsl:if>x', "x"],
  [
    "a function",
    '<xsl:value-of select="my:f(5)"/>',
    "120",
    '<func:function name="my:f"><xsl:param name="n"/><xsl:param name="one" select="1"/><xsl:choose>' +
      '<xsl:when test="$n = 0"><func:result select="$one"/></xsl:when><xsl:otherwise>' +
      '<func:result select="$n * my:f($n - 1)"/></xsl:otherwise></xsl:choose></func:function>',
  ],
  [
    "a function sees the context",
    `<xsl:for-each select="a[my:f()]/@id"><xsl:value-of select="concat(name(), '=', ., ';')"/></xsl:for-each>`,
    "id=1;id=3;",
    `<func:function name="my:f"><func:result select="@k = 'x'"/></func:function>`,
  ],
  [
    "a function in a pattern",
    '<xsl:apply-templates select="//b"/>',
    "2BB",
    '<xsl:template match="b[my:f(.)]">B</xsl:template><func:function name="my:f"><xsl:param name="n"/>' +
      '<func:result select="$n > 5"/></func:function>',
  ],
  [
    "a function's fragment",
    '<xsl:copy-of select="my:f()"/>',
    "<e/>",
    '<func:function name="my:f"><func:result><e/></func:result></func:function>',
  ],
  [
    "dyn:evaluate sees variables",
    `<xsl:variable name="v" select="2"/><xsl:value-of select="dyn:evaluate('$v + $g')"/>`,
    "3",
    '<xsl:variable name="g" select="1"/>',
  ],
  ["a parameter after text", 'x<xsl:param name="p" select="1"/><xsl:value-of select="$p"/>', "x1"],
  ["content in xsl:value-of is ignored", '<xsl:value-of select="1">x</xsl:value-of>', "1"],
  [
    "a parameter that is passed twice",
    '<xsl:call-template name="t"><xsl:with-param name="p" select="1"/><xsl:with-param name="p" select="2"/>' +
      "</xsl:call-template>",
    "2",
    '<xsl:template name="t"><xsl:param name="p"/><xsl:value-of select="$p"/></xsl:template>',
  ],
]);

check("where Xalan differs or fails", [
  [
    "a fragment at the start of a path",
    '<xsl:variable name="v"><e/></xsl:variable><xsl:value-of select="count($v/e)"/>',
    "1",
  ],
  [
    "stripping white space",
    '<xsl:copy-of select="."/>',
    '<d><p> </p><e xml:space="preserve"> <f> </f></e></d>',
    '<xsl:strip-space elements="*"/><xsl:preserve-space elements="p"/>',
    '<d> <p> </p> <e xml:space="preserve"> <f> </f></e></d>',
  ],
  [
    "current() in a function is its context node",
    `<xsl:for-each select="a[my:f()]/@id"><xsl:value-of select="concat(name(), '=', ., ';')"/></xsl:for-each>`,
    "id=1;id=2;id=3;",
    `<func:function name="my:f"><func:result select="name(current()) = 'a'"/></func:function>`,
  ],
  ["select goes before content", '<xsl:variable name="v" select="1">2</xsl:variable><xsl:value-of select="$v"/>', "1"],
]);
