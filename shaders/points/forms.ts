// The rough value of a pair of points: a curve of a sum over their axes. A vec4f holds four rows against one column.

export interface Form {
  /** Of a × b, (a − b)² or |a − b|; or for boxes, with the area as a fifth axis, their intersection over union. */
  sum: 'products' | 'squares' | 'gaps' | 'overlap';
  curve: 'none' | 'root' | 'arc';
}

/** No column's term is larger, and no rough value comes near it. */
export const MAX_TERM = 2 ** 100;
