// Boxes as trackers and detectors write them, turned into the two corners that the metric `iou` takes.
import { invalid, describe } from '../errors.js';
import { listed } from './labels.js';
import type { PointsFile } from './types.js';

const PREFIX = /^(?:bounding|bbox|box|bb|rect)+/;
const CORNER = [/^(?:x[01]?|xmin|left|l|x?tl|tlx)$/, /^(?:y[01]?|ymin|top|t|y?tl|tly)$/];
const CENTRE = ['x', 'y'].map((axis) => new RegExp(`^(?:(?:c|cent(?:er|re))${axis}|${axis}(?:c|cent(?:er|re)))$`));
const SIZE = [/^w(?:idth)?$/, /^h(?:eight)?$/];

/** The file as it is, unless its headings give a width and a height. `note` is told what was done. */
export function withCorners(file: PointsFile, note: (sentence: string) => void): PointsFile {
  const { axes, labels, points } = file;
  const words = axes.map((axis) =>
    axis
      .toLowerCase()
      .replace(/\(.*\)|[^a-z\d]/g, '')
      .replace(PREFIX, ''),
  );
  const find = (patterns: RegExp[]): number[] =>
    patterns.map((pattern) => words.findIndex((word) => pattern.test(word)));
  const [size, centre] = [find(SIZE), find(CENTRE)];
  const isCentred = !centre.includes(-1);
  const place = isCentred ? centre : find(CORNER);
  if (size.includes(-1)) return file;
  if (place.includes(-1))
    throw invalid(`The boxes have a width and a height, but no corner among ${listed(axes)}. Head it left and top.`);
  const data = new Float64Array(4 * labels.length);
  labels.forEach((label, box) => {
    for (const axis of [0, 1]) {
      const [at, length] = [place, size].map((cols) => points.data[box * points.dims + cols[axis]]);
      if (length < 0) throw invalid(`The box ${describe(label)} has ${length} under ${describe(axes[size[axis]])}.`);
      data[4 * box + axis] = isCentred ? at - length / 2 : at;
      data[4 * box + axis + 2] = data[4 * box + axis] + length;
    }
  });
  const named = (cols: number[]): string => listed(cols.map((col) => axes[col]));
  const others = [...axes.keys()].filter((col) => ![...place, ...size].includes(col));
  const rest = others.length > 0 ? ` That leaves out ${named(others)}.` : '';
  note(
    `${named(place)} were read as a box's ${isCentred ? 'centre' : 'least corner'}, and ${named(size)} as its size.${rest}`,
  );
  return { ...file, axes: ['x1', 'y1', 'x2', 'y2'], points: { dims: 4, data } };
}
