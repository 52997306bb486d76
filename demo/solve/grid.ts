// A small table to edit in place. It is read as tab-separated text, by the same reader as a file.
import type { Matching } from 'webgpu-matching';
import { element, field, find } from '../page/dom.js';

const MOST_A_SIDE = 12;

const EXAMPLE = [
  ['Machine/Job', 'Cutting', 'Drilling', 'Milling', 'Polishing'],
  ['Machine A', '82', '83', '69', '92'],
  ['Machine B', '77', '37', '49', '91'],
  ['Machine C', '11', '69', '', '86'],
  ['Machine D', '58', '19', '78', '23'],
  ['Machine E', '64', '', '72', '40'],
];

/** Line 0 and column 0 hold the labels. Cells beyond the size are kept, so that shrinking loses nothing. */
export interface GridState {
  cells: string[][];
  rows: number;
  cols: number;
}

export function exampleGrid(): GridState {
  return { cells: EXAMPLE.map((line) => [...line]), rows: EXAMPLE.length - 1, cols: EXAMPLE[0].length - 1 };
}

export class Grid {
  private readonly table: HTMLTableElement;
  private inputs: HTMLInputElement[][] = [];

  /** Changes `state` in place. */
  constructor(
    root: HTMLElement,
    private readonly state: GridState,
  ) {
    this.table = find<HTMLTableElement>(root, 'table');
    for (const side of ['rows', 'cols'] as const) {
      const select = field(root, side);
      for (let count = 1; count <= MOST_A_SIDE; count++) select.append(element('option', {}, String(count)));
      select.value = String(state[side]);
      select.addEventListener('change', () => {
        state[side] = Number(select.value);
        this.draw();
      });
    }
    this.draw();
  }

  text(): string {
    // A blank label reads as its placeholder. A line of blanks would be skipped, and the first weights taken for labels.
    const quoted = ({ value, placeholder }: HTMLInputElement): string =>
      `"${(value.trim() || placeholder).replaceAll('"', '""')}"`;
    return this.inputs.map((line) => line.map(quoted).join('\t')).join('\n');
  }

  clearMarks(): void {
    for (const input of this.inputs.flat()) {
      input.classList.remove('chosen');
      input.ariaInvalid = null;
    }
  }

  /** Marks nothing if the reader left out a row or column, since the numbers would then be out of step. */
  markPairs({ pairs, rowToCol, colToRow }: Matching): void {
    if (rowToCol.length !== this.state.rows || colToRow.length !== this.state.cols) return;
    for (const [row, col] of pairs) this.inputs[row + 1][col + 1].classList.add('chosen');
  }

  /** Takes the place as a message gives it, counted from 1 with the labels. */
  markFault(line: number, column: number): void {
    this.inputs[line - 1]?.[column - 1]?.setAttribute('aria-invalid', 'true');
  }

  private draw(): void {
    this.inputs = Array.from({ length: this.state.rows + 1 }, (_, line) =>
      Array.from({ length: this.state.cols + 1 }, (_, column) => this.makeInput(line, column)),
    );
    const lines = this.inputs.map((inputs, line) =>
      element('tr', {}, ...inputs.map((input, column) => element(line && column ? 'td' : 'th', {}, input))),
    );
    this.table.replaceChildren(...lines);
  }

  private makeInput(line: number, column: number): HTMLInputElement {
    const isWeight = line > 0 && column > 0;
    const placeholder = isWeight ? '' : column > 0 ? `Column ${column}` : `Row ${line || ''}`.trim();
    const name = isWeight
      ? `Row ${line}, column ${column}`
      : `Label of ${line || column ? placeholder.toLowerCase() : 'the rows'}`;
    const input = element('input', { 'aria-label': name, placeholder, autocomplete: 'off', spellcheck: 'false' });
    input.value = (this.state.cells[line] ??= [])[column] ??= isWeight ? '0' : '';
    input.addEventListener('input', () => (this.state.cells[line][column] = input.value));
    input.addEventListener('keydown', (event) => {
      const below = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
      const next = below ? this.inputs[line + below]?.[column] : undefined;
      if (!next) return;
      event.preventDefault();
      next.focus();
      next.select();
    });
    return input;
  }
}
