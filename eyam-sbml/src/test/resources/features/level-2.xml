<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model name="The defaults of Level 2, and stoichiometryMath">
    <listOfCompartments>
      <compartment id="c" size="2"/>
      <compartment id="point" spatialDimensions="0"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="A" compartment="c" initialConcentration="0"/>
      <species id="E" compartment="point" initialAmount="3"/>
    </listOfSpecies>
    <listOfReactions>
      <reaction id="make">
        <listOfProducts>
          <speciesReference species="A">
            <stoichiometryMath>
              <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><cn>1</cn><csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol></apply></math>
            </stoichiometryMath>
          </speciesReference>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="E"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><ci>E</ci></apply></math>
          <listOfParameters>
            <parameter id="k" value="2"/>
          </listOfParameters>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
