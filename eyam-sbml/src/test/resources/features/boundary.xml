<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model name="Species that reactions leave alone">
    <listOfCompartments>
      <compartment id="c" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="Source" compartment="c" initialAmount="4.5" hasOnlySubstanceUnits="true" boundaryCondition="true" constant="false"/>
      <species id="Fixed" compartment="c" initialAmount="2" hasOnlySubstanceUnits="true" boundaryCondition="true" constant="true"/>
      <species id="X" compartment="c" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfReactions>
      <reaction id="make" reversible="false">
        <listOfReactants>
          <speciesReference species="Source" stoichiometry="1" constant="true"/>
          <speciesReference species="Fixed" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="X" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>Source</ci><ci>Fixed</ci></apply></math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
