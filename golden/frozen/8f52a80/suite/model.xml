<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<featureModel>
  <struct>
    <and abstract="true" mandatory="true" name="Car">
      <description>A &amp; B</description>
      <alt mandatory="true" name="Gear box">
        <feature mandatory="true" name="Manual"/>
        <feature name="Automatic"/>
      </alt>
      <or hidden="true" name="Extras"><feature name="Radio"/><feature name="Roof"/></or>
    </and>
  </struct>
  <constraints>
    <rule><imp><var>Roof</var><not><disj><var>Manual</var><var>Radio</var></disj></not></imp></rule>
    <rule><eq><var>Gear box</var><atmost1><var>Manual</var><var>Radio</var><var>Roof</var></atmost1></eq></rule>
    <rule><disj><conj><var>Radio</var><var>Roof</var></conj><atmost1><var>Manual</var><var>Radio</var><var>Roof</var></atmost1></disj></rule>
  </constraints>
</featureModel>
