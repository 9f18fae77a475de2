<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd" [
  <!ENTITY press "Example Press">
  <!ENTITY care SYSTEM "care.xml">
]>
<book id="handbook" lang="en" xmlns:xi="http://www.w3.org/2001/XInclude">
  <title>A Handbook of the Hand Press</title>
  <bookinfo>
    <corpauthor>&press;</corpauthor>
    <copyright><year>2023</year><year>2024</year><year>2025</year><holder>&press;</holder></copyright>
    <legalnotice><para>This book exists to be formatted.</para></legalnotice>
  </bookinfo>
  <preface>
    <title>Preface</title>
    <epigraph><attribution>A workshop wall</attribution><para>Measure twice &mdash; print once.</para></epigraph>
    <para>Begin with <xref linkend="setting"/>, and keep <xref linkend="sizes"/> at hand.</para>
  </preface>
  <part>
    <title>The Work</title>
    <xi:include href="setting.xml"/>
    &care;
  </part>
  <appendix id="job">
    <title>A Job Ticket</title>
    <example><title>As it is filed</title><programlisting><xi:include href="ticket.txt" parse="text"/></programlisting></example>
    <xi:include href="absent.xml"><xi:fallback><para>No other ticket is kept.</para></xi:fallback></xi:include>
    <qandaset defaultlabel="number">
      <qandaentry><question><para>Who signs it?</para></question><answer><para>Whoever pulls the proof.</para></answer></qandaentry>
    </qandaset>
  </appendix>
  <glossary>
    <glossentry id="quoin"><glossterm>Quoin</glossterm><glossdef><para>A wedge that locks the forme.</para><glossseealso otherterm="chase"/></glossdef></glossentry>
    <glossentry id="chase"><glossterm>Chase</glossterm><glossdef><para>The iron frame.</para></glossdef></glossentry>
  </glossary>
  <bibliography>
    <biblioentry id="rules"><abbrev>Rules</abbrev><title>House Rules</title><corpauthor>&press;</corpauthor><pubdate>2024</pubdate></biblioentry>
  </bibliography>
  <index/>
</book>
