// Nearest neighbours among points that are spread evenly over the unit cube.
import { listOf } from './random.js';

/** The function that it returns gives the `count` points that are nearest to a place. */
export function nearestTo(points: number[][], count: number): (place: number[]) => number[] {
  const dims = points[0].length;
  const side = Math.ceil((points.length / 4) ** (1 / dims));
  const cells = listOf(side ** dims, (): number[] => []);
  points.forEach((point, at) => cells[point.reduce((cell, x) => cell * side + Math.floor(x * side), 0)].push(at));
  const cellsAround = (place: number[], radius: number): number[] =>
    place.reduce(
      (outer, x) => {
        const [first, last] = [x - radius, x + radius].map((end) => Math.floor(end * side));
        const along = listOf(last - first + 1, (at) => first + at).filter((at) => at >= 0 && at < side);
        return outer.flatMap((cell) => along.map((at) => cell * side + at));
      },
      [0],
    );
  return (place) => {
    for (let radius = 1.25 / side; ; radius *= 1.5) {
      const near: { at: number; square: number }[] = [];
      for (const cell of cellsAround(place, radius)) {
        for (const at of cells[cell]) {
          const square = points[at].reduce((sum, x, axis) => sum + (x - place[axis]) ** 2, 0);
          if (square <= radius ** 2) near.push({ at, square });
        }
      }
      if (near.length < count) continue;
      near.sort((a, b) => a.square - b.square);
      return listOf(count, (rank) => near[rank].at).sort((a, b) => a - b);
    }
  };
}
