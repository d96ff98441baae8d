<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="mixed-kinds.lp"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="349"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="3"
   writeLevel="2"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="0"
   maxX="100"
   maxSlack="0"/>
 <variables>
  <variable name="n" index="4" value="100"/>
  <variable name="open" index="5" value="1"/>
  <variable name="t_is_pos" index="6" value="0"/>
 </variables>
</CPLEXSolution>
