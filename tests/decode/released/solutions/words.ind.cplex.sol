<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="words.mps"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="-62.399999999999999"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="3"
   writeLevel="3"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="0"
   maxX="4"
   maxSlack="2.0000000000000009"/>
 <variables>
  <variable name="check_Cafe_neg_lo" index="0" value="-3"/>
  <variable name="check_Cafe_neg_hi" index="1" value="-3"/>
  <variable name="check_cafe_2_pos_hi" index="7" value="1.9999999999999989"/>
  <variable name="check_a_b_pos_lo" index="10" value="4"/>
  <variable name="check_a_b_pos_hi" index="11" value="4"/>
  <variable name="check_a_b_2_pos_lo" index="14" value="4"/>
  <variable name="check_a_b_2_pos_hi" index="15" value="4"/>
  <variable name="check_u062au0647u_u7yepz_pos_lo" index="18" value="4"/>
  <variable name="check_u062au0647u_u7yepz_pos_hi" index="19" value="4"/>
  <variable name="check_cafe_2_is_pos" index="25" value="1"/>
  <variable name="check_a_b_is_pos" index="26" value="1"/>
  <variable name="check_a_b_2_is_pos" index="27" value="1"/>
  <variable name="check_u062au0647u_u7yepz_is_pos" index="28" value="1"/>
 </variables>
</CPLEXSolution>
