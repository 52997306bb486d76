// GeoJSON's points as a table: their properties, and then their coordinates.
import { describe, invalid } from '../../errors.js';
import { HEADINGS } from '../layout/headings.js';
import type { Reading } from '../reading.js';
import type { Grid } from './grid.js';
import { isFields, jsonGrid, listOf, type Fields } from './json.js';

/** A collection, one feature, or a feature on each line. */
export function featuresOf(root: unknown): unknown[] | undefined {
  const isFeature = (value: unknown): boolean => isFields(value) && value.type === 'Feature' && 'geometry' in value;
  if (Array.isArray(root)) return isFeature(root[0]) ? root : undefined;
  if (isFields(root) && root.type === 'FeatureCollection') return listOf('features', root.features);
  return isFeature(root) ? [root] : undefined;
}

/** Longitude, or x, comes first. A height is left out. */
function positionOf(feature: unknown, at: number): unknown[] {
  const { type, coordinates } = isFields(feature) && isFields(feature.geometry) ? feature.geometry : ({} as Fields);
  const isOne = type === 'MultiPoint' && Array.isArray(coordinates) && coordinates.length === 1;
  const position = isOne ? coordinates[0] : coordinates;
  if ((type === 'Point' || isOne) && Array.isArray(position) && position.length > 1) return position;
  const fault = type === undefined || type === 'Point' ? 'has no position' : `is a ${describe(type)}`;
  throw invalid(`Feature ${at} ${fault}. Each must be a point, such as the centre of its shape.`);
}

export function featureGrid(root: unknown, features: unknown[], reading: Reading): Grid {
  if (features.length === 0) throw invalid('The GeoJSON has no features.');
  // The format's first version let a file name a projection.
  const system =
    isFields(root) && isFields(root.crs) && isFields(root.crs.properties) ? root.crs.properties.name : undefined;
  const isPlane = typeof system === 'string' && !/CRS:?8[34]|:4\d{3}$/i.test(system);
  if (isPlane) reading.assume('crs', `The points are in ${describe(system)}, which was taken for a plane.`);
  const records = features.map((feature, at) => {
    const [east, north] = positionOf(feature, at);
    const { id, properties } = feature as Fields;
    const described = Object.entries({
      ...(id !== undefined && { id }),
      ...(isFields(properties) && properties),
    }).filter(
      ([key, value]) =>
        typeof value !== 'object' && !HEADINGS.latitude(key) && !HEADINGS.longitude(key) && !/^[xy]$/i.test(key),
    );
    return {
      ...Object.fromEntries(described),
      ...(isPlane ? { x: east, y: north } : { longitude: east, latitude: north }),
    };
  });
  return { ...jsonGrid(records, undefined, reading), axes: isPlane ? ['x', 'y'] : ['latitude', 'longitude'] };
}
