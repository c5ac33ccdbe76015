<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model name="Rules in a compartment that grows">
    <listOfCompartments>
      <compartment id="c" size="1" constant="false"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="A" compartment="c" initialConcentration="1" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="B" compartment="c" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="D" compartment="c" initialConcentration="6" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfRules>
      <rateRule variable="c">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><cn>1</cn></math>
      </rateRule>
      <rateRule variable="A">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><cn>2</cn></math>
      </rateRule>
      <assignmentRule variable="B">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>3</cn><ci>A</ci></apply></math>
      </assignmentRule>
    </listOfRules>
  </model>
</sbml>
