<!-- For the transform workload: it makes the invoices of documents.ts from their data. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:fo="http://www.w3.org/1999/XSL/Format">
  <xsl:key name="by-group" match="item" use="substring(code, 1, 1)"/>
  <xsl:attribute-set name="ruled">
    <xsl:attribute name="padding">3pt</xsl:attribute>
    <xsl:attribute name="border-bottom">0.5pt solid gray</xsl:attribute>
  </xsl:attribute-set>

  <xsl:template match="bill">
    <fo:root language="en" font-family="Arimo" font-size="9pt">
      <fo:layout-master-set>
        <fo:simple-page-master master-name="m" page-width="210mm" page-height="297mm" margin="20mm 20mm 10mm">
          <fo:region-body margin-bottom="10mm"/>
          <fo:region-after extent="6mm"/>
        </fo:simple-page-master>
      </fo:layout-master-set>
      <fo:page-sequence master-reference="m">
        <fo:static-content flow-name="xsl-region-after">
          <fo:block text-align="center">Page <fo:page-number/> of <fo:page-number-citation ref-id="end"/></fo:block>
        </fo:static-content>
        <fo:flow flow-name="xsl-region-body">
          <fo:block font-size="20pt" font-weight="bold" space-after="12pt"><xsl:value-of select="@title"/></fo:block>
          <xsl:for-each select="address"><fo:block><xsl:apply-templates/></fo:block></xsl:for-each>
          <fo:table table-layout="fixed" width="100%" space-before="8pt">
            <xsl:for-each select="column"><fo:table-column column-width="{@percent}%"/></xsl:for-each>
            <fo:table-header font-weight="bold"><fo:table-row><xsl:apply-templates select="column"/></fo:table-row></fo:table-header>
            <fo:table-body>
              <xsl:for-each select="item">
                <xsl:sort select="code" data-type="number"/>
                <fo:table-row><xsl:apply-templates select="*"/></fo:table-row>
              </xsl:for-each>
            </fo:table-body>
          </fo:table>
          <xsl:for-each select="item[count(. | key('by-group', substring(code, 1, 1))[1]) = 1]">
            <xsl:variable name="group" select="substring(code, 1, 1)"/>
            <fo:block text-align="end">
              <xsl:value-of select="concat('Group ', $group, ': ', format-number(sum(key('by-group', $group)/amount), '#,##0.00'))"/>
            </fo:block>
          </xsl:for-each>
          <fo:block font-weight="bold" text-align="end" space-before="8pt">
            Total <xsl:value-of select="format-number(sum(item/amount), '#,##0.00')"/>
          </fo:block>
          <fo:block id="end" space-before="8pt"><xsl:value-of select="terms"/></fo:block>
        </fo:flow>
      </fo:page-sequence>
    </fo:root>
  </xsl:template>

  <xsl:template match="column | item/*">
    <fo:table-cell xsl:use-attribute-sets="ruled">
      <fo:block>
        <xsl:if test="position() > 2"><xsl:attribute name="text-align">end</xsl:attribute></xsl:if>
        <xsl:apply-templates select="." mode="text"/>
      </fo:block>
    </fo:table-cell>
  </xsl:template>

  <xsl:template match="rate | amount" mode="text"><xsl:value-of select="format-number(., '#,##0.00')"/></xsl:template>
</xsl:stylesheet>
