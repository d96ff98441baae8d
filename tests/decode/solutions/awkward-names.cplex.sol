<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="awkward-names.mps"
   objectiveValue="-1110"
   solutionTypeValue="1"
   solutionTypeString="basic"
   solutionStatusValue="1"
   solutionStatusString="optimal"
   solutionMethodString="dual"
   primalFeasible="1"
   dualFeasible="1"
   simplexIterations="2"
   writeLevel="1"/>
 <quality
   epRHS="9.9999999999999995e-07"
   epOpt="9.9999999999999995e-07"
   maxPrimalInfeas="0"
   maxDualInfeas="0"
   maxPrimalResidual="0"
   maxDualResidual="0"
   maxX="14"
   maxPi="8"
   maxSlack="0"
   maxRedCost="15"
   kappa="1"/>
 <linearConstraints>
  <constraint name="r_RHS" index="0" status="LL" slack="0" dual="-2"/>
  <constraint name="r_Bounds" index="1" status="LL" slack="0" dual="-8"/>
  <constraint name="x_ord" index="2" status="LL" slack="0" dual="-3.6000000000000001"/>
 </linearConstraints>
 <variables>
  <variable name="v_end" index="0" status="BS" value="0" reducedCost="0"/>
  <variable name="v_st" index="1" status="UL" value="2" reducedCost="-1"/>
  <variable name="v_bin" index="2" status="UL" value="3" reducedCost="-2"/>
  <variable name="v_e1" index="3" status="UL" value="4" reducedCost="-5"/>
  <variable name="v_inflow" index="4" status="UL" value="5" reducedCost="-6"/>
  <variable name="v_name" index="5" status="UL" value="6" reducedCost="-7"/>
  <variable name="v_Model" index="6" status="BS" value="6" reducedCost="0"/>
  <variable name="v_model_2" index="7" status="UL" value="8" reducedCost="-1"/>
  <variable name="grosse" index="8" status="UL" value="9" reducedCost="-10"/>
  <variable name="u4ea7u91cf" index="9" status="UL" value="10" reducedCost="-11"/>
  <variable name="x_lo" index="10" status="BS" value="11" reducedCost="0"/>
  <variable name="x_hi" index="11" status="UL" value="11" reducedCost="-12"/>
  <variable name="x_lo_2" index="12" status="UL" value="12" reducedCost="-13"/>
  <variable name="a_very_long_name_that_hdq0yq" index="13" status="UL" value="13" reducedCost="-14"/>
  <variable name="a_very_long_name_that_stnger" index="14" status="UL" value="14" reducedCost="-15"/>
 </variables>
</CPLEXSolution>
