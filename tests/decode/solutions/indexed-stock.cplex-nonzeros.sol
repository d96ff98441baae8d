<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="indexed-stock.lp"
   objectiveValue="3183.0000000000005"
   solutionTypeValue="1"
   solutionTypeString="basic"
   solutionStatusValue="1"
   solutionStatusString="optimal"
   solutionMethodString="dual"
   primalFeasible="1"
   dualFeasible="1"
   simplexIterations="5"
   writeLevel="3"/>
 <quality
   epRHS="9.9999999999999995e-07"
   epOpt="9.9999999999999995e-07"
   maxPrimalInfeas="0"
   maxDualInfeas="0"
   maxPrimalResidual="1.4210854715202004e-14"
   maxDualResidual="8.8817841970012523e-16"
   maxX="141"
   maxPi="12.440000000000001"
   maxSlack="0"
   maxRedCost="13.48"
   kappa="5.0040000000000004"/>
 <linearConstraints>
  <constraint name="first" index="0" status="LL" slack="0" dual="10.4"/>
  <constraint name="flow_2" index="1" status="LL" slack="0" dual="11.440000000000001"/>
  <constraint name="flow_3" index="2" status="LL" slack="0" dual="11.4"/>
  <constraint name="flow_4" index="3" status="LL" slack="0" dual="12.440000000000001"/>
  <constraint name="make_North_1_ord" index="4" status="LL" slack="0" dual="-0.42000000000000082"/>
  <constraint name="make_North_3_ord" index="5" status="LL" slack="0" dual="-0.42000000000000082"/>
  <constraint name="make_South_East_3_ord" index="6" status="LL" slack="0" dual="-1.8200000000000012"/>
 </linearConstraints>
 <variables>
  <variable name="make_North_1_lo" index="0" status="BS" value="131" reducedCost="0"/>
  <variable name="make_North_1_hi" index="1" status="BS" value="131" reducedCost="0"/>
  <variable name="make_North_3_lo" index="2" status="BS" value="141" reducedCost="0"/>
  <variable name="make_North_3_hi" index="3" status="BS" value="141" reducedCost="0"/>
  <variable name="stock_1" index="8" status="BS" value="84" reducedCost="0"/>
  <variable name="stock_3" index="10" status="BS" value="121" reducedCost="0"/>
 </variables>
</CPLEXSolution>
