<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model name="Isomerisation">
    <listOfFunctionDefinitions>
      <functionDefinition id="law">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><lambda><bvar><ci>f</ci></bvar><bvar><ci>a</ci></bvar><bvar><ci>b</ci></bvar><bvar><ci>c</ci></bvar><apply><minus/><apply><times/><ci>f</ci><ci>a</ci></apply><apply><times/><ci>b</ci><ci>c</ci></apply></apply></lambda></math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfCompartments>
      <compartment id="c" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="A" compartment="c" initialAmount="20" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="B" compartment="c" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="on" value="2" constant="true"/>
      <parameter id="off" value="1" constant="true"/>
      <parameter id="loss" value="0.5" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="flip" reversible="true">
        <listOfReactants>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><apply><minus/><cn>1</cn><ci>loss</ci></apply><apply><ci>law</ci><ci>on</ci><ci>A</ci><ci>off</ci><ci>B</ci></apply></apply></math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
