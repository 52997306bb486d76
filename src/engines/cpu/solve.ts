// From a problem to workspaces whose slots can be filled, and back.
import { costsOf, type Costs, type Problem, type Solution } from '../../problem/canonical.js';
import { select } from '../../problem/costs/views.js';
import { emptySolution, joinParts, split, spread, whichOf, type Part } from '../../problem/parts.js';
import { oneToOne, placesOf } from '../../problem/places.js';
import { toMatching, toMatchingAtOnce } from '../../problem/result.js';
import { acceptSurvey } from '../../problem/survey.js';
import { inChunks, reporting, type Task } from '../../problem/task.js';
import type { Matching } from '../../problem/types.js';
import { solveIn } from './engine.js';
import { checkCounts, crowdOf, fillRegardless, growLargest, infeasible } from './feasibility.js';
import { solvePoints } from './points/solve.js';
import { solveSmall } from './small.js';
import { startFrom, type Aids } from './start.js';
import { Workspace } from './workspace.js';

/** Thrown inside a solve whose costs turn out to be huge, to begin it again on a smaller scale. */
const RESCALED = Symbol('rescaled');

/** Runs work on a problem's costs, which it must first see through `openChecked`. */
export function* withCosts<Result>(problem: Problem, work: (costs: Costs) => Task<Result>): Task<Result> {
  try {
    return yield* work(yield* costsOf(problem));
  } catch (error) {
    if (error !== RESCALED) throw error;
    return yield* work(yield* costsOf(problem));
  }
}

/** Throws if a cell is no weight. */
export function* openChecked(problem: Problem, ...how: Parameters<typeof Workspace.open>): Task<Workspace> {
  const workspace = yield* Workspace.open(...how);
  if (yield* acceptSurvey(problem, workspace.survey)) return workspace;
  workspace.release();
  throw RESCALED;
}

/** Among equal weights, any largest matching is a best one. It is taken from the workspace's `partners`. */
function amongEquals(workspace: Workspace): Solution {
  const { rows, cols, range } = workspace;
  const partners = workspace.partners.slice();
  workspace.release();
  return { partners, rowDuals: new Float64Array(rows).fill(range.min), colDuals: new Float64Array(cols) };
}

/** The ways into the solver. A `block` says where some costs lie within the problem's. */
class Solve {
  constructor(
    private readonly problem: Problem,
    private readonly aids: Aids,
  ) {}

  *withCapacities(costs: Costs): Task<Solution> {
    const { problem, aids } = this;
    const workspace = yield* openChecked(problem, costs, yield* placesOf(problem, costs), {
      createProposer: aids.createProposer,
    });
    yield* checkCounts(problem, workspace);
    const start = startFrom(aids.start, problem, workspace.places);
    if (start) yield* workspace.relist(start.duals);
    return yield* solveIn(workspace, start?.partners);
  }

  /** Vertices without edges are set aside, since they may be nearly all. */
  *ofFewEdges(costs: Costs): Task<Solution> {
    const { rows, cols, edges } = costs.source;
    const { start, col } = edges!;
    const { match, transposed } = this.problem;
    const hasEdge = new Uint8Array(cols);
    yield* inChunks(col.length, (from, to) => col.subarray(from, to).forEach((end) => (hasEdge[end] = 1)));
    const block = {
      rows: yield* whichOf(rows, (row) => start[row] < start[row + 1]),
      cols: yield* whichOf(cols, (at) => hasEdge[at]),
      flipped: false,
    };
    if (match === 'full' && block.rows.length < rows) {
      const gap = block.rows.findIndex((row, at) => row !== at);
      throw infeasible(Int32Array.of(gap < 0 ? block.rows.length : gap), Int32Array.of(), transposed);
    }
    const part = yield* this.oneToOne({ ...costs, source: yield* select(costs.source, block.rows, block.cols) }, block);
    const level = match === 'any' || block.rows.length === 0 ? 0 : part.rowDuals.reduce((a, b) => Math.max(a, b));
    const whole = yield* emptySolution(rows, cols, level);
    yield* spread(block, false, part, whole);
    return whole;
  }

  *oneToOne(costs: Costs, block?: Part['block']): Task<Solution> {
    const { problem, aids } = this;
    const places = oneToOne(problem.match);
    const start = startFrom(aids.start, problem, places, block);
    const workspace = yield* openChecked(problem, costs, places, { duals: start?.duals });
    const { holes, min, max, unit } = workspace.range;
    const isKnownFull = problem.match === 'full' && problem.ceiling < Infinity;
    if (problem.match === 'any' || isKnownFull || !(holes || workspace.spareCount < 0)) {
      return yield* solveIn(workspace, start?.partners);
    }
    const hasPartners = costs.source.edges !== undefined;
    const isLargest = hasPartners && (yield* growLargest(workspace));
    const isFull = isLargest && workspace.core.unmatched.value === 0;
    if (min === max && (isFull || (isLargest && problem.match === 'most'))) return amongEquals(workspace);
    if (isFull) return yield* solveIn(workspace, start?.partners);
    if (start) yield* workspace.relist();
    const stuck = yield* fillRegardless(workspace, { stopAtFirst: problem.match === 'full', hasPartners });
    if (problem.match === 'full' && stuck.length > 0) {
      const crowd = yield* crowdOf(workspace, stuck);
      const named = (side: 'rows' | 'cols'): Int32Array => crowd[side].map((at) => block?.[side][at] ?? at);
      workspace.release();
      throw infeasible(named('rows'), named('cols'), problem.transposed);
    }
    if (min === max) {
      workspace.core.writePartners();
      return amongEquals(workspace);
    }
    if (stuck.length === 0) {
      workspace.restart();
      if (start) yield* workspace.relist(start.duals);
      return yield* solveIn(workspace, start?.partners);
    }
    const parts = yield* split(costs, yield* crowdOf(workspace, stuck));
    workspace.release();
    const solutions: Solution[] = [];
    for (const part of parts) solutions.push(yield* this.ofPart(part, block));
    return yield* joinParts(costs, unit, parts, solutions);
  }

  private *ofPart({ costs, block }: Part, outer: Part['block']): Task<Solution> {
    const { problem, aids } = this;
    const within = (side: 'rows' | 'cols'): Int32Array =>
      outer ? block![side].map((at) => outer[side][at]) : block![side];
    const start =
      aids.start &&
      startFrom(aids.start, problem, oneToOne('full'), { ...block!, rows: within('rows'), cols: within('cols') });
    return yield* solveIn(yield* Workspace.open(costs, oneToOne('full'), { duals: start?.duals }), start?.partners);
  }
}

function* solveLarge(problem: Problem, aids: Aids): Task<Matching> {
  const solve = new Solve(problem, aids);
  const solution = yield* withCosts(problem, (costs) => {
    const { rows, cols, edges, points } = costs.source;
    if (problem.sides) return solve.withCapacities(costs);
    if (points) return solvePoints(problem, costs, aids);
    return edges && rows + cols > 2 * edges.col.length ? solve.ofFewEdges(costs) : solve.oneToOne(costs);
  });
  return yield* toMatching(problem, solution, { engine: 'cpu' });
}

/** The answer at once if the problem is small, and otherwise a task that finds it. Unless `listed`, a small answer's `pairs` is empty. */
export function solveOnCpu(problem: Problem, aids: Aids, listed = true): Matching | Task<Matching> {
  const solution = aids.createProposer ? undefined : solveSmall(problem);
  if (solution) return toMatchingAtOnce(problem, solution, { engine: 'cpu' }, listed);
  return reporting(0, solveLarge(problem, aids), problem.size);
}
