<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model name="Functions, one under a name that the language has">
    <listOfFunctionDefinitions>
      <functionDefinition id="sum">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><lambda><bvar><ci>x</ci></bvar><bvar><ci>y</ci></bvar><apply><plus/><ci>x</ci><apply><times/><cn>2</cn><ci>y</ci></apply></apply></lambda></math>
      </functionDefinition>
      <functionDefinition id="twice">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><lambda><bvar><ci>t</ci></bvar><apply><minus/><apply><ci>sum</ci><ci>t</ci><ci>t</ci></apply><ci>t</ci></apply></lambda></math>
      </functionDefinition>
      <functionDefinition id="seven">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><lambda><cn>7</cn></lambda></math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfParameters>
      <parameter id="x" value="0" constant="false"/>
      <parameter id="y" value="5" constant="true"/>
    </listOfParameters>
    <listOfRules>
      <rateRule variable="x">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><apply><ci>twice</ci><ci>y</ci></apply><apply><ci>seven</ci></apply></apply></math>
      </rateRule>
    </listOfRules>
  </model>
</sbml>
