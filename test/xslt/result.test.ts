// The instructions that make nodes, and how the result is written.
import { check } from "./cases.ts";

check("as in Xalan 2.7.2", [
  ["value templates", `<e a="{a/@id}-{{{'}'}}}" b="&lt;&quot;&#10;"/>`, '<e a="1-{}}" b="&lt;&quot;&#10;"/>'],
  [
    "xsl:text and white space",
    '<e> <xsl:text> </xsl:text> <f xml:space="preserve"> </f> a </e>',
    '<e> <f xml:space="preserve"> </f> a </e>',
  ],
  [
    "disabled escaping",
    `<xsl:text disable-output-escaping="yes">&lt;e/></xsl:text><xsl:value-of select="'&amp;'"/>` +
      `<xsl:value-of select="'&amp;'" disable-output-escaping="yes"/>`,
    "<e/>&amp;&",
  ],
  [
    "xsl:element",
    '<xsl:element name="{name(a)}"><xsl:element name="n:e"/><xsl:element name="p:e" namespace="urn:p"/>' +
      '<xsl:element name="e" namespace="urn:q"><f/></xsl:element></xsl:element>',
    '<a><n:e xmlns:n="urn:n"/><p:e xmlns:p="urn:p"/><e xmlns="urn:q"><f xmlns=""/></e></a>',
  ],
  [
    "xsl:attribute replaces",
    '<e a="1" b="2"><xsl:attribute name="a">3</xsl:attribute><xsl:attribute name="{name(a/b)}c">' +
      '<xsl:for-each select="//b"><xsl:value-of select="."/></xsl:for-each></xsl:attribute></e>',
    '<e a="3" b="2" bc="2107"/>',
  ],
  [
    "an attribute in a namespace",
    '<e><xsl:attribute name="a" namespace="urn:p">1</xsl:attribute>' +
      '<xsl:attribute name="xml:lang">en</xsl:attribute></e>',
    '<e xmlns:ns0="urn:p" ns0:a="1" xml:lang="en"/>',
  ],
  [
    "copied elements in an attribute",
    '<e><xsl:attribute name="a">x<xsl:copy-of select="a[1]"/></xsl:attribute></e>',
    '<e a="xone210"/>',
  ],
  [
    "a template's elements in an attribute",
    '<e><xsl:attribute name="a">x<xsl:apply-templates select="//c"/></xsl:attribute></e>',
    '<e a="xy"/>',
    '<xsl:template match="c"><f>y</f></xsl:template>',
  ],
  [
    "a fragment's elements in an attribute",
    '<xsl:variable name="v"><f>y</f></xsl:variable><e><xsl:attribute name="a">x<xsl:copy-of select="$v"/>' +
      "</xsl:attribute></e>",
    '<e a="xy"/>',
  ],
  [
    "a literal element in an attribute",
    '<e><xsl:attribute name="a">x<xsl:if test="1"><f>y</f></xsl:if>z</xsl:attribute></e>',
    '<e a="xyz"/>',
  ],
  ["elements in a comment", '<xsl:comment>x<xsl:copy-of select="a[1]"/></xsl:comment>', "<!--xone210-->"],
  [
    "an attribute after an empty text",
    '<e><xsl:value-of select="z"/><xsl:attribute name="a">1</xsl:attribute></e>',
    '<e a="1"/>',
  ],
  [
    "attribute sets",
    `<xsl:variable name="g" select="'local'"/><e xsl:use-attribute-sets="s" c="own"/>` +
      '<xsl:element name="f" use-attribute-sets="t"/><xsl:for-each select="//c"><xsl:copy use-attribute-sets="t"/>' +
      "</xsl:for-each>",
    '<e a="doc" b="global" c="own"/><f a="doc"/><c a="c"/>',
    `<xsl:variable name="g" select="'global'"/><xsl:attribute-set name="s" use-attribute-sets="t">` +
      '<xsl:attribute name="b"><xsl:if test="a"><xsl:value-of select="$g"/></xsl:if></xsl:attribute>' +
      '<xsl:attribute name="c">set</xsl:attribute></xsl:attribute-set><xsl:attribute-set name="t">' +
      '<xsl:attribute name="a"><xsl:value-of select="name()"/></xsl:attribute></xsl:attribute-set>',
  ],
  [
    "comments and instructions",
    '<xsl:comment>a--b-</xsl:comment><xsl:processing-instruction name="p">a?>b</xsl:processing-instruction>',
    "<!--a- -b- --><?p a? >b?>",
  ],
  [
    "the identity",
    '<xsl:apply-templates mode="i"/>',
    '<a id="1" k="x">one<b>2</b><b>10</b></a><!--note--><a id="2" k="y"><c>3</c>two</a><?pi data?>' +
      '<a id="3" k="x"><b>7</b><n:d xmlns:n="urn:n" n:e="f"/></a>',
    '<xsl:template match="@* | node()" mode="i"><xsl:copy><xsl:apply-templates select="@* | node()" mode="i"/>' +
      "</xsl:copy></xsl:template>",
  ],
  [
    "xsl:copy-of",
    '<e><xsl:copy-of select="a[1]/@*"/><xsl:copy-of select="1 + 1"/><xsl:copy-of select="a[3] | comment()"/></e>',
    '<e id="1" k="x">2<!--note--><a id="3" k="x"><b>7</b><n:d xmlns:n="urn:n" n:e="f"/></a></e>',
  ],
  ["copying the root", '<xsl:for-each select="/"><xsl:copy><e/></xsl:copy></xsl:for-each>', "<e/>"],
  [
    "namespaces of literal elements",
    '<e xmlns="urn:d" xmlns:p="urn:p" xmlns:q="urn:q" xsl:exclude-result-prefixes="q"><q:f/><g xmlns=""/></e>',
    '<e xmlns="urn:d" xmlns:p="urn:p"><q:f xmlns:q="urn:q"/><g xmlns=""/></e>',
  ],
  [
    "a namespace alias",
    '<p:e xmlns:p="urn:p"/>',
    '<p:e xmlns:p="urn:q"/>',
    '<xsl:namespace-alias xmlns:p="urn:p" xmlns:q="urn:q" stylesheet-prefix="p" result-prefix="q"/>',
  ],
  ["the text method", "<e>&lt;<xsl:comment>c</xsl:comment></e>", "<", '<xsl:output method="text"/>'],
  [
    "the html method",
    '<p><br/><input checked="checked"/><a href="é"/><script>&lt;</script></p>',
    '<p><br><input checked><a href="%C3%A9"></a><script><</script></p>',
    '<xsl:output method="html" indent="no"/>',
  ],
  [
    "CDATA sections",
    "<e>a]]&gt;b</e>",
    "<e><![CDATA[a]]]]><![CDATA[>b]]></e>",
    '<xsl:output cdata-section-elements="e"/>',
  ],
  [
    "a document type",
    "<e/>",
    '<!DOCTYPE e PUBLIC "p" "s">\n<e/>',
    '<xsl:output doctype-system="s" doctype-public="p"/>',
  ],
]);

check("where Xalan differs or fails", [
  [
    "namespace nodes are copied before children",
    '<e><xsl:copy-of select="node() | namespace::p"/></e>',
    '<e xmlns:p="urn:p">t</e>',
    "",
    '<d xmlns:p="urn:p">t</d>',
  ],
  ["copying a namespace node", '<e><xsl:copy-of select="//n:d/namespace::n"/></e>', '<e xmlns:n="urn:n"/>'],
]);
