<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model name="Ids that the language reserves">
    <listOfParameters>
      <parameter id="t" value="1" constant="false"/>
      <parameter id="im" value="0" constant="false"/>
      <parameter id="in" value="2" constant="true"/>
      <parameter id="inf" value="3" constant="true"/>
      <parameter id="nan" value="4" constant="true"/>
      <parameter id="huge" constant="true"/>
      <parameter id="undefined" constant="true"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="huge">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><infinity/></math>
      </initialAssignment>
      <initialAssignment symbol="undefined">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><notanumber/></math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfRules>
      <rateRule variable="t">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><ci>in</ci></math>
      </rateRule>
      <rateRule variable="im">
        <math xmlns="http://www.w3.org/1998/Math/MathML"><ci>t</ci></math>
      </rateRule>
    </listOfRules>
  </model>
</sbml>
