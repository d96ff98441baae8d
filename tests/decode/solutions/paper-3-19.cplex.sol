<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="paper-3-19.lp"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="507.12060701743576"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="4"
   writeLevel="1"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="2.2737367544323206e-13"
   maxX="95.671287701207731"
   maxSlack="12620.056886626398"/>
 <linearConstraints>
  <constraint name="row1" index="0" slack="12620.056886626398"/>
  <constraint name="row2" index="1" slack="0"/>
  <constraint name="row3" index="2" slack="2.2737367544323206e-13"/>
  <constraint name="x4_ord" index="3" slack="0"/>
  <constraint name="x1_neg_ord" index="4" slack="0"/>
  <constraint name="x2_neg_ord" index="5" slack="0"/>
  <constraint name="x3_neg_ord" index="6" slack="0"/>
  <constraint name="x1_pos_ord" index="7" slack="0"/>
  <constraint name="x2_pos_ord" index="8" slack="0"/>
  <constraint name="x3_pos_ord" index="9" slack="0"/>
  <constraint name="x1_neg_cap" index="10" slack="63.919514068598417"/>
  <constraint name="x2_neg_cap" index="11" slack="76.328712298792269"/>
  <constraint name="x3_neg_cap" index="12" slack="88"/>
  <constraint name="x1_pos_cap" index="13" slack="0"/>
  <constraint name="x2_pos_cap" index="14" slack="0"/>
  <constraint name="x3_pos_cap" index="15" slack="0"/>
 </linearConstraints>
 <variables>
  <variable name="x1_neg_lo" index="0" value="-72.080485931401583"/>
  <variable name="x1_neg_hi" index="1" value="-72.080485931401583"/>
  <variable name="x1_pos_lo" index="2" value="0"/>
  <variable name="x1_pos_hi" index="3" value="0"/>
  <variable name="x2_neg_lo" index="4" value="-95.671287701207731"/>
  <variable name="x2_neg_hi" index="5" value="-95.671287701207731"/>
  <variable name="x2_pos_lo" index="6" value="0"/>
  <variable name="x2_pos_hi" index="7" value="0"/>
  <variable name="x3_neg_lo" index="8" value="0"/>
  <variable name="x3_pos_hi" index="9" value="0"/>
  <variable name="x4_hi" index="10" value="0"/>
  <variable name="x3_neg_hi" index="11" value="0"/>
  <variable name="x3_pos_lo" index="12" value="0"/>
  <variable name="x4_lo" index="13" value="0"/>
  <variable name="x1_is_pos" index="14" value="0"/>
  <variable name="x2_is_pos" index="15" value="0"/>
  <variable name="x3_is_pos" index="16" value="0"/>
 </variables>
</CPLEXSolution>
