// The solver, in AssemblyScript. scripts/build-wasm.mjs compiles it, and makes TypeScript types of these exports.
export { continueRound, startRound } from './auction/auction';
export { continueEdgeRound, layOutBids, preloaded, startEdgeRound } from './auction/edges/bids';
export { continueRefinement, layOutRefinement, startRefinement } from './auction/edges/refinement';
export { continueSides, layOutSides, sendToPartners, startSides } from './auction/edges/sides';
export { setTerms } from './auction/market';
export { columnBlock, finishColumns, layOutColumns, offerColumns, startColumns } from './candidates/by-columns';
export {
  continueListing,
  gatheredCols,
  gatheredValues,
  gatherRow,
  layOutRows,
  listWhole,
  MAX_GATHERED,
  rowBlock,
  rowCosts,
  startListing,
} from './candidates/by-rows';
export {
  adoptList,
  forgetLists,
  freezeLists,
  layOutLists,
  LIST_ROOM,
  listedCols,
  listedCosts,
  listRoom,
  listStart,
  setListRoom,
} from './candidates/lists';
export { cheapestListed, gapOf, leastListed, marginOf, scaleOfFlow, spanOf } from './candidates/measures';
export {
  colPanels,
  colTerms,
  GROUP_ROWS,
  keepLeast,
  layOutProducts,
  leastPlaces,
  PANEL_COLS,
  rowGroups,
  RUN_AXES,
  sumLines,
  sumTiles,
  takeRoots,
} from './candidates/products';
export { colPlaces, defineGeometry, Distance, MAX_TREE_DIMS, rowPlaces } from './candidates/tree/geometry';
export { forgetPeaks } from './candidates/tree/peaks';
export { continuePlanting, startPlanting, suitors } from './candidates/tree/planting';
export { layOutTree, scanTree, treeFloor } from './candidates/tree/scan';
export {
  addEdges,
  addRows,
  adoptFlows,
  edgeStarts,
  flowAmounts,
  flowCols,
  flowRows,
  layOutPhases,
  restart,
  rowMaxToDummy,
  rowSupply,
  writeFlows,
} from './exchange';
export { checkFlow, checkInflows, checkLists, checkSlackness, layOutInvariants } from './invariants';
export { HEADER_BYTES } from './memory/buffer';
export { finishLayout, startLayout } from './memory/layout';
export { rowsScanned, Status, work } from './memory/work';
export {
  barred,
  boundChildren,
  branchCols,
  branchCosts,
  childBounds,
  isChildExact,
  loadBranch,
  moveToChild,
  refineChildren,
  writeBranch,
} from './murty/partition';
export { maxFromDummy } from './network/dummy-row';
export { capacity, duals, layOutNetwork, setUnit, widestDual } from './network/network';
export { continueReduction, givenRowDuals, startReduction } from './paths/column-reduction';
export { continueEnrolling, startEnrolling } from './paths/enrolment';
export { continueGreedy, greedyAlike, startGreedy } from './paths/greedy';
export { cutCols, cutRows, writeCut } from './paths/minimum-cut';
export { ENDLESS_PATIENCE, PathLength } from './paths/mode';
export { continuePothenFan, isMaximum, layOutPothenFan, startPothenFan } from './paths/pothen-fan';
export { passedOver } from './paths/relaxation';
export { continueProof, isFeasible, normaliseDuals, rowDuals, startProof } from './paths/slackness';
export {
  abandonSearch,
  bottleneck,
  continuePaths,
  countExcess,
  dualSteps,
  root,
  searches,
  startBottleneckPaths,
  startPathsOnLists,
  startShortestPaths,
  totalExcess,
} from './paths/successive';
export { acceptEdges, edgeCols, edgeRows, edgeWeights, layOutEdges, rowStarts, startEdges } from './preprocess/edges';
export { continueOrdering, layOutOrdering, levelPoints, order, startOrdering, unordered } from './preprocess/ordering';
export { checksum, defineCosts, SurveyFlag, highestValue, lowestValue, surveyFlags } from './preprocess/survey';
export { layOutTwins, leaders, splitTwins, startTwins, twinRow } from './preprocess/twins';
export { closeGroup, layOutClosure, relaxRow, ways } from './regrets/closure';
export {
  layOutSmall,
  open as smallOpen,
  rowOfCol as smallRowOfCol,
  SMALL_MAX_CELLS,
  SMALL_MAX_COLS,
  smallColDuals,
  smallCosts,
  smallInput,
  smallPartners,
  smallRowDuals,
} from './small/buffers';
export { solveSmall, stuckRow as smallStuckRow, surveySmall } from './small/small';
