<?xml version="1.0" encoding="UTF-8"?>
<!-- Turns order.xml into an invoice. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:fo="http://www.w3.org/1999/XSL/Format"
                xmlns:fox="http://xmlgraphics.apache.org/fop/extensions" xmlns:exsl="http://exslt.org/common"
                xmlns:date="http://exslt.org/dates-and-times" exclude-result-prefixes="exsl date">
  <xsl:param name="days-to-pay" select="30"/>

  <xsl:key name="items-by-tax" match="item" use="@tax"/>
  <xsl:variable name="money" select="'#,##0.00'"/>

  <!-- XPath 1.0 can add up only nodes, so each item's amount becomes one. -->
  <xsl:variable name="amount-tree">
    <xsl:for-each select="/order/item">
      <amount tax="{@tax}" net="{@quantity * @price}" gross="{@quantity * @price * (100 + @tax) div 100}"/>
    </xsl:for-each>
  </xsl:variable>
  <xsl:variable name="amounts" select="exsl:node-set($amount-tree)/amount"/>

  <xsl:attribute-set name="label">
    <xsl:attribute name="font-size">7.5pt</xsl:attribute>
    <xsl:attribute name="font-weight">bold</xsl:attribute>
    <xsl:attribute name="letter-spacing">0.8pt</xsl:attribute>
    <xsl:attribute name="color">#8a5a1f</xsl:attribute>
  </xsl:attribute-set>

  <xsl:template match="/order">
    <fo:root xml:lang="en" font-family="sans-serif" font-size="9.5pt" line-height="1.35" color="#222222">
      <fo:layout-master-set>
        <fo:simple-page-master master-name="A4" page-width="210mm" page-height="297mm" margin="20mm 20mm 12mm">
          <fo:region-body margin-bottom="14mm"/>
          <fo:region-after extent="6mm"/>
        </fo:simple-page-master>
      </fo:layout-master-set>
      <fo:page-sequence master-reference="A4" id="all">
        <fo:static-content flow-name="xsl-region-after">
          <fo:block font-size="8pt" color="#666666" text-align-last="justify">
            Example Press · press.example <fo:leader/>
            Page <fo:page-number/> of <fo:page-number-citation-last ref-id="all"/>
          </fo:block>
        </fo:static-content>
        <fo:flow flow-name="xsl-region-body">
          <fo:block font-family="serif" font-size="30pt" color="#17423c" text-align-last="justify">
            <fo:external-graphic src="mark.svg" content-width="13mm" fox:alt-text="The mark of Example Press"/>
            <fo:leader/>
            Invoice <xsl:value-of select="@number"/>
          </fo:block>
          <xsl:apply-templates select="buyer"/>
          <xsl:call-template name="items"/>
          <fo:block space-before="14mm" margin="0pt" padding="10pt 12pt" background-color="#f4efe6" border-left="3pt solid #e0913a">
            Issued on <xsl:value-of select="date:format-date(@issued, 'd MMMM yyyy')"/>. Please pay by
            <xsl:value-of select="date:format-date(date:add(@issued, concat('P', $days-to-pay, 'D')), 'd MMMM yyyy')"/>.
          </fo:block>
        </fo:flow>
      </fo:page-sequence>
    </fo:root>
  </xsl:template>

  <xsl:template match="buyer">
    <fo:block xsl:use-attribute-sets="label" space-before="14mm">BILLED TO</fo:block>
    <fo:block font-weight="bold"><xsl:value-of select="name"/></fo:block>
    <xsl:for-each select="address">
      <fo:block><xsl:value-of select="."/></fo:block>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="items">
    <fo:table table-layout="fixed" width="100%" space-before="12mm" text-align="end">
      <fo:table-column column-width="55%"/>
      <fo:table-column column-width="15%" number-columns-repeated="3"/>
      <fo:table-header xsl:use-attribute-sets="label">
        <fo:table-row border-bottom="1.2pt solid #17423c">
          <fo:table-cell padding-bottom="4pt" text-align="start"><fo:block>ITEM</fo:block></fo:table-cell>
          <fo:table-cell><fo:block>QUANTITY</fo:block></fo:table-cell>
          <fo:table-cell><fo:block>PRICE</fo:block></fo:table-cell>
          <fo:table-cell><fo:block>AMOUNT</fo:block></fo:table-cell>
        </fo:table-row>
      </fo:table-header>
      <fo:table-body>
        <xsl:apply-templates select="item"/>
        <xsl:call-template name="sum">
          <xsl:with-param name="label">Subtotal</xsl:with-param>
          <xsl:with-param name="amount" select="sum($amounts/@net)"/>
        </xsl:call-template>
        <!-- The first item of each rate stands for its group. -->
        <xsl:for-each select="item[generate-id() = generate-id(key('items-by-tax', @tax)[1])]">
          <xsl:sort select="@tax" data-type="number"/>
          <xsl:call-template name="sum">
            <xsl:with-param name="label">VAT at <xsl:value-of select="@tax"/>%</xsl:with-param>
            <xsl:with-param name="amount" select="sum($amounts[@tax = current()/@tax]/@net) * @tax div 100"/>
          </xsl:call-template>
        </xsl:for-each>
        <xsl:call-template name="sum">
          <xsl:with-param name="label">Total in <xsl:value-of select="@currency"/></xsl:with-param>
          <xsl:with-param name="amount" select="sum($amounts/@gross)"/>
          <xsl:with-param name="weight" select="'bold'"/>
        </xsl:call-template>
      </fo:table-body>
    </fo:table>
  </xsl:template>

  <xsl:template match="item">
    <fo:table-row border-bottom="0.5pt solid #d8d2c6" keep-together.within-page="always">
      <fo:table-cell padding="6pt 0pt" text-align="start">
        <fo:block font-weight="bold"><xsl:number format="1. "/><xsl:value-of select="name"/></fo:block>
        <fo:block font-size="8.5pt" color="#666666"><xsl:value-of select="details"/></fo:block>
      </fo:table-cell>
      <fo:table-cell padding="6pt 0pt"><fo:block><xsl:value-of select="format-number(@quantity, '#,##0')"/></fo:block></fo:table-cell>
      <fo:table-cell padding="6pt 0pt"><fo:block><xsl:value-of select="format-number(@price, $money)"/></fo:block></fo:table-cell>
      <fo:table-cell padding="6pt 0pt">
        <fo:block><xsl:value-of select="format-number(@quantity * @price, $money)"/></fo:block>
      </fo:table-cell>
    </fo:table-row>
  </xsl:template>

  <xsl:template name="sum">
    <xsl:param name="label"/>
    <xsl:param name="amount"/>
    <xsl:param name="weight" select="'normal'"/>
    <fo:table-row font-weight="{$weight}" keep-with-previous.within-page="always">
      <fo:table-cell number-columns-spanned="3" padding-top="6pt"><fo:block><xsl:value-of select="$label"/></fo:block></fo:table-cell>
      <fo:table-cell padding-top="6pt"><fo:block><xsl:value-of select="format-number($amount, $money)"/></fo:block></fo:table-cell>
    </fo:table-row>
  </xsl:template>
</xsl:stylesheet>
