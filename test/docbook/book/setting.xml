<?xml version="1.0" encoding="UTF-8"?>
<chapter id="setting">
  <title>Setting Type</title>
  <para>Hold the stick<indexterm><primary>composing stick</primary></indexterm> in the left hand.<footnote id="left">
    <para>Left-handed compositors do so too.</para></footnote> Lock the lines with a <glossterm linkend="quoin">quoin</glossterm>.<indexterm>
    <primary>quoin</primary><seealso>chase</seealso></indexterm> See <citation>Rules</citation> and <ulink url="https://press.example/type">the list of founts</ulink>.</para>
  <section id="measures">
    <title>Measures</title>
    <indexterm class="startofrange" id="range"><primary>type</primary><secondary>sizes</secondary></indexterm>
    <table id="sizes" frame="topbot">
      <title>Old names of sizes</title>
      <tgroup cols="3">
        <colspec colname="name" colwidth="2*"/><colspec colname="points" colwidth="1*" align="right"/><colspec colname="use" colwidth="4cm"/>
        <spanspec spanname="all" namest="name" nameend="use"/>
        <thead><row><entry>Name</entry><entry>Points</entry><entry>Use</entry></row></thead>
        <tfoot><row><entry spanname="all">Founders differ.</entry></row></tfoot>
        <tbody>
          <row><entry>Nonpareil</entry><entry>6</entry><entry morerows="1">Notes<footnote><para>And tables.</para></footnote></entry></row>
          <row><entry>Brevier</entry><entry>8</entry></row>
          <row><entry namest="name" nameend="points">Pica, 12</entry><entry>Text<footnoteref linkend="left"/></entry></row>
        </tbody>
      </tgroup>
    </table>
    <section>
      <title>Spacing a <emphasis>line</emphasis></title>
      <orderedlist numeration="lowerroman">
        <listitem><para>Set thick spaces.<indexterm><primary>spaces</primary><secondary>thick</secondary></indexterm></para>
          <itemizedlist><listitem><para>One between words.</para></listitem><listitem><para>None before a comma.</para></listitem></itemizedlist>
        </listitem>
        <listitem><para>Change them for thin ones.<indexterm><primary>spaces</primary><secondary>thin</secondary></indexterm></para></listitem>
      </orderedlist>
      <orderedlist continuation="continues"><listitem><para>Read the line, <quote>nick <quote>up</quote></quote>.</para></listitem></orderedlist>
      <warning><para>A loose line falls out.<indexterm><primary>pie</primary><see>type, spilt</see></indexterm></para></warning>
    </section>
    <indexterm class="endofrange" startref="range"/>
  </section>
</chapter>
