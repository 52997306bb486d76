import { expect, test } from 'vitest';
import { pairPoints, readPoints } from 'webgpu-matching/formats';
import { npyFile, workbook, zipFile } from './support.js';

const DATA = [1, 2, 2, 4, 3, 7.5];
const array = npyFile('<f4', [3, 2], Float32Array.from(DATA));

test.each([
  ['1,2\n2,4\n3,7.5', '1 2 3'],
  ['x,y\n1,2\n2,4\n3,7.5', '1 2 3'],
  ['a,1,2\nq,2,4\nc,3,7.5', 'a q c'],
  ['3 2\na 1 2\nb 2 4\nc 3 7.5', 'a b c'],
  ['3\n1 2\n2 4\n3 7.5', '1 2 3'],
  ['id;x;y;colour\n7;1;2;red\n8;2;4;red\n9;3;7,5;red', '7 8 9'],
  [',0,1\n0,1,2\n1,2,4\n2,3,7.5', '0 1 2'],
  ['[[1, 2], [2, 4], [3, 7.5]]', '0 1 2'],
  ['{"dims": 2, "data": [1, 2, 2, 4, 3, 7.5]}', '0 1 2'],
  ['{"a": [1, 2], "b": [2, 4], "c": [3, 7.5]}', 'a b c'],
  ['{"x": [1, 2, 3], "y": [2, 4, 7.5]}', '0 1 2'],
  [
    '{"text": "a", "embedding": [1, 2]}\n{"text": "b", "embedding": [2, 4]}\n{"text": "c", "embedding": [3, 7.5]}',
    'a b c',
  ],
  [
    workbook({
      Stops: [
        ['Stop', 'x', 'y'],
        ['a', 1, 2],
        ['b', 2, 4],
        ['c', 3, 7.5],
      ],
    }),
    'a b c',
  ],
  [array, '0 1 2'],
  [zipFile({ 'points.npy': array }), '0 1 2'],
])('form %# gives the points and their labels', (source, labels) => {
  const file = readPoints(source);
  expect([file.points.dims, [...file.points.data], file.labels.join(' ')]).toEqual([2, DATA, labels]);
});

test('single precision stays so on request', () => {
  expect(readPoints(array, { keepType: true }).points.data).toEqual(Float32Array.from(DATA));
});

test('lat and lon suggest haversine in either order, and other numbers are no coordinates', () => {
  const from = readPoints('Van,lat,lon\na,50,8');
  const to = readPoints('Stop,Longitude,People,Latitude,Seats\nP,9,700,51,2');
  const problem = pairPoints(from, to);
  expect([problem.weights.metric, ...problem.weights.to.data]).toEqual(['haversine', 51, 9]);
  expect(problem.goal).toEqual({ objective: 'min', colCapacity: [2] });
  expect(problem.assumptions.join('\n')).toMatch(/--to: .*"People" was left out[^]*--metric euclidean/);
  expect(pairPoints(from, to, 'euclidean').assumptions.at(-1)).toMatch(/--metric haversine/);
});

test('headings line the coordinates up, and likeness is maximised', () => {
  const problem = pairPoints(readPoints('x,y\n1,2'), readPoints('Y,X\n4,3'), 'dot');
  expect([problem.goal.objective, ...problem.weights.to.data]).toEqual(['max', 3, 4]);
  expect(() => pairPoints(readPoints('x,y\n1,2'), readPoints('1,2,3'))).toThrow(
    /--from has 2 \("x" and "y"\), and --to has 3/,
  );
});

test.each([
  ['x,y\n1,2\n3,', /Line 3, column 2: an empty cell is not a coordinate/],
  ['1,2\n3,inf', /Line 2, column 2: "inf" is not a coordinate/],
  ['[[1, 2], [3]]', /Row 1 has 1 entry/],
  [npyFile('<f8', [1, 2], Float64Array.of(1, NaN)), /Element \[0, 1\]: NaN is not a coordinate/],
  ['p asn 2 1\nn 1\na 1 2 1', /not a list of points/],
])('bad file %# is refused', (source, message) => expect(() => readPoints(source)).toThrow(message));

test('a measure before a column of text is a coordinate, unless the others are plainly axes', () => {
  expect(readPoints('id,age,sex,bmi,pulse,visits\np1,30,f,22,60,1\np2,70,m,27,72,3')).toMatchObject({
    labels: ['p1', 'p2'],
    axes: ['age', 'bmi', 'pulse', 'visits'],
  });
  expect(readPoints('age,sex,bmi\n30,f,22\n70,m,27').axes).toEqual(['age', 'bmi']);
  expect(readPoints('zip,town,people\n9000,Ash,22\n9100,Elm,27').axes).toEqual(['people']);
  expect(readPoints('Shop,zip,town,x,y,z\na,9000,Ash,1,2,3\nb,9100,Elm,4,5,6').axes).toEqual(['x', 'y', 'z']);
  expect(() => readPoints('p1,30,f,22,60,1\np2,70,m,27,72,3')).toThrow(
    /column 2 could be coordinates.*2=coordinate.*2=skip/,
  );
});

test.each([
  ['left,top,width,height\n5,6,40,90'],
  ['h,w,y,x\n90,40,6,5'],
  ['bb_left,bb_top,bb_width,bb_height,conf\n5,6,40,90,0.9'],
  ['x_center,y_center,width,height\n25,51,40,90'],
  ['x1,y1,x2,y2\n5,6,45,96'],
])('the boxes of %j become corners for iou', (text) => {
  const { from, to } = pairPoints(readPoints(text), readPoints('5,6,45,96'), 'iou').weights;
  expect([...from.data]).toEqual([...to.data]);
});

test('a size is a plain coordinate under another metric, and is never negative', () => {
  const boxes = readPoints('x,y,w,h\n5,6,-1,9');
  expect([...pairPoints(boxes, boxes).weights.from.data]).toEqual([5, 6, -1, 9]);
  expect(() => pairPoints(boxes, boxes, 'iou')).toThrow(/box "1" has -1 under "w"/);
});

test('GeoJSON gives its points, with their names and seats', () => {
  const feature = (name, coordinates, type = 'Point') => ({
    type: 'Feature',
    properties: { name, built: 1990, seats: 2, lat: 0, tags: {} },
    geometry: { type, coordinates },
  });
  const features = [feature('A', [11.5, 48.1, 520]), feature('B', [[11.7, 48.3]], 'MultiPoint')];
  const collection = (more) => JSON.stringify({ type: 'FeatureCollection', features, ...more });
  for (const text of [collection({}), features.map((each) => JSON.stringify(each)).join('\n')]) {
    const { labels, metric, capacity, points } = readPoints(text);
    expect([labels, metric, capacity, ...points.data]).toEqual([
      ['A', 'B'],
      'haversine',
      [2, 2],
      48.1,
      11.5,
      48.3,
      11.7,
    ]);
  }
  const projected = readPoints(collection({ crs: { properties: { name: 'EPSG:27700' } } }));
  expect([projected.metric, ...projected.points.data]).toEqual([undefined, 11.5, 48.1, 11.7, 48.3]);
  expect(() => readPoints(collection({ features: [feature('A', [], 'Polygon')] }))).toThrow(/Feature 0 is a "Polygon"/);
});
