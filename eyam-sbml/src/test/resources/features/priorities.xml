<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model name="Events that are due together">
    <listOfParameters>
      <parameter id="digits" value="0" constant="false"/>
      <parameter id="seen" value="0" constant="false"/>
      <parameter id="high" value="3" constant="true"/>
    </listOfParameters>
    <listOfEvents>
      <event useValuesFromTriggerTime="false">
        <trigger initialValue="true" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><geq/><csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol><cn>1</cn></apply></math>
        </trigger>
        <priority>
          <math xmlns="http://www.w3.org/1998/Math/MathML"><cn>1</cn></math>
        </priority>
        <listOfEventAssignments>
          <eventAssignment variable="digits">
            <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><apply><times/><cn>10</cn><ci>digits</ci></apply><cn>1</cn></apply></math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
      <event useValuesFromTriggerTime="false">
        <trigger initialValue="true" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><geq/><csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol><cn>1</cn></apply></math>
        </trigger>
        <priority>
          <math xmlns="http://www.w3.org/1998/Math/MathML"><ci>high</ci></math>
        </priority>
        <listOfEventAssignments>
          <eventAssignment variable="digits">
            <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><apply><times/><cn>10</cn><ci>digits</ci></apply><cn>3</cn></apply></math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
      <event useValuesFromTriggerTime="true">
        <trigger initialValue="true" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><geq/><csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol><cn>1</cn></apply></math>
        </trigger>
        <priority>
          <math xmlns="http://www.w3.org/1998/Math/MathML"><cn>2</cn></math>
        </priority>
        <listOfEventAssignments>
          <eventAssignment variable="seen">
            <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>digits</ci><cn>5</cn></apply></math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
    </listOfEvents>
  </model>
</sbml>
