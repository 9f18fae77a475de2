// What xsl:number counts.
import { check } from "./cases.ts";

check("as in Xalan 2.7.2", [
  ["among siblings", '<xsl:for-each select="//b"><xsl:number />;</xsl:for-each>', "1;2;1;"],
  ["an empty level", '<xsl:number level=""/>', "1"],
  ["of an ancestor", '<xsl:for-each select="//b"><xsl:number count="a" format="A."/>;</xsl:for-each>', "A.;A.;C.;"],
  [
    "several levels",
    '<xsl:for-each select="a/*"><xsl:number level="multiple" count="a | a/*" format="1.a"/>;</xsl:for-each>',
    "1.a;1.b;2.a;3.a;3.b;",
  ],
  ["any level", '<xsl:for-each select="//b | //c"><xsl:number level="any" count="b | c"/>;</xsl:for-each>', "1;2;3;4;"],
  [
    "any level from an ancestor",
    '<xsl:for-each select="//b"><xsl:number level="any" from="a"/>;</xsl:for-each>',
    "1;2;1;",
  ],
  [
    "any level from an earlier node",
    '<xsl:for-each select="//b"><xsl:number level="any" from="c"/>;</xsl:for-each>',
    "1;2;1;",
  ],
  [
    "from the node itself",
    '<xsl:for-each select="a"><xsl:number level="any" count="*" from="a"/>;</xsl:for-each>',
    "0;0;0;",
  ],
  [
    "several levels from the node itself",
    '<xsl:for-each select="a"><xsl:number level="multiple" count="*" from="a"/>;</xsl:for-each>',
    ";;;",
  ],
  [
    "several levels below an ancestor",
    '<xsl:for-each select="//b"><xsl:number level="multiple" count="*" from="doc"/>;</xsl:for-each>',
    "1.1;1.2;3.1;",
  ],
  [
    "several levels below the parent",
    '<xsl:for-each select="//b"><xsl:number level="multiple" count="*" from="a"/>;</xsl:for-each>',
    "1;2;1;",
  ],
  [
    "from does not limit a single level",
    '<xsl:for-each select="//b"><xsl:number count="doc" from="a"/>;</xsl:for-each>',
    "1;1;1;",
  ],
  ["from matches nothing", '<xsl:for-each select="//b"><xsl:number from="z"/>;</xsl:for-each>', "1;2;1;"],
  ["nothing to count", '<xsl:for-each select="//c"><xsl:number count="z" format="(1)"/>;</xsl:for-each>', ";"],
  [
    "nothing to count at any level",
    '<xsl:for-each select="//c"><xsl:number level="any" count="z" format="(1)"/>;</xsl:for-each>',
    "(0);",
  ],
  [
    "nothing to count at several levels",
    '<xsl:for-each select="//c"><xsl:number level="multiple" count="z" format="(1)"/>;</xsl:for-each>',
    ";",
  ],
  ["attributes are not siblings", '<xsl:for-each select="//b"><xsl:number count="b | @*"/>;</xsl:for-each>', "1;2;1;"],
  [
    "attributes do not precede",
    '<xsl:for-each select="//b"><xsl:number level="any" count="b | @*"/>;</xsl:for-each>',
    "1;2;3;",
  ],
  ["an attribute alone", '<xsl:for-each select="//@k"><xsl:number level="any"/>;</xsl:for-each>', "1;1;1;"],
  [
    "from matches only attributes",
    '<xsl:for-each select="//b"><xsl:number level="any" from="@k"/>;</xsl:for-each>',
    "1;2;3;",
  ],
  ["text nodes", '<xsl:for-each select="//text()"><xsl:number level="any"/>;</xsl:for-each>', "1;2;3;4;5;6;"],
  [
    "a variable in the pattern",
    '<xsl:for-each select="a"><xsl:variable name="k" select="@k"/><xsl:number count="a[@k = $k]"/></xsl:for-each>',
    "112",
  ],
  [
    "a value",
    '<xsl:number value="2.5" format="i"/>;<xsl:number value="1234567" grouping-separator="," grouping-size="3"/>',
    "iii;1,234,567",
  ],
  [
    "values that are no count",
    `<xsl:number value="0" format="01"/>;<xsl:number value="-2"/>;<xsl:number value="'x'"/>`,
    "0;-2;NaN",
  ],
]);

check("where Xalan differs or fails", [
  [
    "an attribute counts itself",
    '<xsl:for-each select="//@k"><xsl:number level="any" count="a | @*"/>;</xsl:for-each>',
    "2;3;4;",
  ],
  ["the root counts", '<xsl:for-each select="//c | /"><xsl:number level="any" count="/ | a"/>;</xsl:for-each>', "1;3;"],
]);
