<?xml version="1.0" encoding="UTF-8"?>
<chapter>
  <title>Caring for the Press</title>
  <procedure>
    <title>Washing up</title>
    <step><para>Lift the rollers.<indexterm><primary>Rollers</primary></indexterm></para>
      <substeps><step><para>Wipe them.<footnote><para>With a rag that sheds nothing.</para></footnote></para></step></substeps></step>
    <step><para>Take out the chase<indexterm><primary>chase</primary></indexterm>, as in <xref linkend="measures"/>.</para></step>
  </procedure>
  <variablelist>
    <varlistentry><term>Oil</term><listitem><para>Weekly, &frac12; spoon.<indexterm><primary>3-in-1</primary></indexterm></para></listitem></varlistentry>
    <varlistentry><term>Tympan</term><listitem><para>When torn.<indexterm><primary>type</primary><secondary>spilt</secondary></indexterm></para></listitem></varlistentry>
  </variablelist>
  <figure><title>The mark</title><mediaobject><imageobject><imagedata fileref="../../../examples/mark.svg" width="2cm"/></imageobject></mediaobject></figure>
  <informaltable><tr><th>Day</th><th>Task</th></tr><tr><td colspan="2">Every day, sweep.</td></tr></informaltable>
</chapter>
