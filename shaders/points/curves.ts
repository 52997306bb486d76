// The forms in WGSL. The host's scanner shares forms.ts, and must not bring this into a bundle.
import type { Form } from './forms.js';

/** `total` with one more axis. */
export function withAxis({ sum }: Form, total: string, rows: string, col: string): string {
  const gap = `(${rows} - ${col})`;
  if (sum === 'gaps') return `${total} + abs${gap}`;
  return sum === 'products' ? `fma(${rows}, vec4f(${col}), ${total})` : `fma(${gap}, ${gap}, ${total})`;
}

/** Below 1/2, the first term left out is under 2^-24 of the sum. WGSL's own asin may be off by 2^-14. */
function arcsineSeries(square: string): string {
  const factors = Array.from({ length: 8 }, (_, k) => (2 * k + 1) ** 2 / ((2 * k + 2) * (2 * k + 3)));
  const coefficients = factors.reduce((list, factor) => [...list, list.at(-1)! * factor], [1]);
  return coefficients.map(String).reduceRight((rest, coefficient) => `${coefficient} + ${square} * (${rest})`);
}

/** Each curve is a function of its name. Only the arc reads `chord`. */
export const FORMS_WGSL = `
const ZERO = vec4f(0);
const TINY = vec4f(0x1p-100);

// For a limit that is not negative, the bits compare as the floats do, and far faster on SwiftShader.
fn atLeast(value: vec4f, limit: vec4f) -> vec4f {
  return bitcast<vec4f>(max(bitcast<vec4i>(value), bitcast<vec4i>(limit)));
}

fn overlap(boxes: mat4x4f, areas: vec4f, other: vec4f, area: f32) -> vec4f {
  let width = min(boxes[2], other.zzzz) - max(boxes[0], other.xxxx);
  let height = min(boxes[3], other.wwww) - max(boxes[1], other.yyyy);
  let both = atLeast(width, ZERO) * atLeast(height, ZERO);
  return both / atLeast(areas + area - both, atLeast(both, TINY));
}

fn none(sum: vec4f, chord: vec2f) -> vec4f { return sum; }

fn root(sum: vec4f, chord: vec2f) -> vec4f { return sqrt(atLeast(sum, TINY)); }

fn arc(sum: vec4f, chord: vec2f) -> vec4f {
  let sine = atLeast(root(sum, chord) * chord.x + chord.y, ZERO);
  let isWide = sine > vec4f(0.5);
  let narrow = select(sine, root(0.5 - 0.5 * sine, chord), isWide);
  let square = narrow * narrow;
  let angle = narrow * (${arcsineSeries('square')});
  return select(angle, ${Math.PI / 2} - 2 * angle, isWide);
}`;
