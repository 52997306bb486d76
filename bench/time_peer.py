"""Times a peer on the doubles that arrive on standard input. It prints a line of JSON after every run, and nothing if the
peer cannot solve such a problem. Each function prepares, untimed, and returns what is timed, which gives the total."""
import json
import sys
import time

import numpy

order = json.loads(sys.argv[1])
goal = order["one"].get("goal", {})
numbers = numpy.frombuffer(sys.stdin.buffer.read()).copy()
rows, cols, seats = order["rows"], order["cols"], goal.get("colCapacity", 1)
is_square = rows == cols and goal.get("match", "full") == "full"
# What forbids a pair where a peer takes no infinity. The benchmark's forbidden cells lie among costs below 1.
STAND_IN = 1e4


def between_points():
    from scipy.spatial.distance import cdist

    a, b = numpy.split(numbers.reshape(-1, order["dims"]), [rows])

    def by_product():
        unit_a, unit_b = (points / numpy.linalg.norm(points, axis=1, keepdims=True) for points in (a, b))
        costs = unit_a @ unit_b.T
        return numpy.subtract(1, costs, out=costs)

    return by_product if order["metric"] == "cosine" else lambda: cdist(a, b, order["metric"])


def on_matrix(solve, repeats=1, forbidden=numpy.inf):
    """Building the matrix of points is part of the time."""
    if "metric" in order:
        build = between_points()
        return lambda: solve(build())
    costs = numpy.where(numbers == numpy.inf, forbidden, numbers).reshape(rows, cols).repeat(repeats, axis=1)
    return lambda: solve(costs)


def edges():
    row, col, weight = numbers.reshape(3, -1)
    return row.astype(numpy.int32), col.astype(numpy.int32), weight


def scipy():
    from scipy.optimize import linear_sum_assignment
    from scipy.sparse import csgraph, csr_array

    if not order["sparse"]:
        return on_matrix(lambda costs: costs[linear_sum_assignment(costs)].sum(), seats)
    row, col, weight = edges()
    # A weight of 0 would be no edge.
    graph = csr_array((weight + 1, (row, col)), shape=(rows, cols))
    if goal.get("match") != "most":
        return lambda: (graph[csgraph.min_weight_full_bipartite_matching(graph)] - 1).sum()
    if weight.min() == weight.max():
        return lambda: weight[0] * (csgraph.maximum_bipartite_matching(graph, perm_type="column") >= 0).sum()


def or_tools():
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    if not is_square or "metric" in order:
        return None
    row, col, weight = edges() if order["sparse"] else (*numpy.indices((rows, cols), numpy.int32).reshape(2, -1), numbers)
    if (weight % 1 != 0).any():
        return None
    cost = weight.astype(numpy.int64)

    def solve():
        assignment = SimpleLinearSumAssignment()
        assignment.add_arcs_with_cost(row, col, cost)
        # It refuses costs whose scaling might overflow.
        return assignment.optimal_cost() if assignment.solve() == assignment.OPTIMAL else None

    return solve


def pot():
    import ot

    if not order["sparse"] and rows == cols * seats:
        supply, capacity = numpy.ones(rows), numpy.full(cols, float(seats))
        return on_matrix(lambda costs: ot.emd2(supply, capacity, costs, numItermax=2**31 - 1), forbidden=STAND_IN)


def lap():
    from lap import LARGE, lapjv, lapmod

    if not order["sparse"]:
        # It pads a rectangle to a square.
        if max(rows, cols) < 2 * min(rows, cols):
            return on_matrix(lambda costs: lapjv(costs, extend_cost=rows != cols)[0], forbidden=STAND_IN)
    elif is_square:
        row, col, weight = edges()
        by_column = numpy.lexsort((col, row))
        lists = weight[by_column], numpy.searchsorted(row, numpy.arange(rows + 1)), col[by_column]
        if weight.max() < LARGE:
            return lambda: lapmod(rows, *lists)[0]


solve = {"SciPy": scipy, "OR-Tools": or_tools, "POT": pot, "lap": lap}[order["solver"]]()
end = time.perf_counter() + order["seconds"]
for _ in range(order["runs"] if solve else 0):
    start = time.perf_counter()
    total = solve()
    now = time.perf_counter()
    if total is None:
        break
    print(json.dumps({"ms": 1000 * (now - start), "total": float(total)}), flush=True)
    if now > end:
        break
