// The ways in: the grid, pasted text, a file and the example. Each keeps its contents while another is in use.
import classAnswers from '../../examples/class.csv?raw';
import classSeats from '../../examples/seats.csv?raw';
import { button, element, field, find } from '../page/dom.js';
import { formatCount } from '../page/numbers.js';
import { exampleGrid, Grid, type GridState } from './grid.js';
import type { Answer } from './job.js';
import { keepContents } from './memory.js';
import type { SolveRequest } from './read.js';
import { hasSettings, noSettings, type Settings } from './settings.js';

type Mode = 'grid' | 'text' | 'file' | 'class';

export interface SourcesState {
  mode: Mode;
  grid: GridState;
  /** These two share the text box. */
  texts: Partial<Record<Mode, string>>;
  file?: File;
  settings: Record<Mode, Settings>;
}

export function firstState(): SourcesState {
  const settings = { grid: noSettings(), text: noSettings(), file: noSettings(), class: noSettings() };
  const seats = (settings.class.counts.colCapacity.file = new File([classSeats], 'seats.csv'));
  void keepContents(seats);
  return { mode: 'grid', grid: exampleGrid(), texts: { text: '', class: classAnswers }, settings };
}

const firstLine = (text = ''): string => /\S.*/.exec(text.slice(0, 10_000))?.[0] ?? '';

export class Sources {
  private readonly grid: Grid;
  private readonly text: HTMLTextAreaElement;
  private readonly notice: HTMLElement;
  private lineFinder?: HTMLElement;

  /** Changes `state` in place. `onFiles` decides what a dropped file is. */
  constructor(
    private readonly root: HTMLElement,
    private readonly state: SourcesState,
    private readonly onReady: () => void,
    onFiles: (files: File[]) => void,
  ) {
    this.grid = new Grid(find(root, '[data-source="grid"]'), state.grid);
    this.text = find<HTMLTextAreaElement>(root, 'textarea');
    this.notice = find(root, '.source-notice');
    for (const chip of root.querySelectorAll<HTMLButtonElement>('.modes button')) {
      chip.addEventListener('click', () => this.use(chip.value as Mode));
    }
    let replacesAll = false;
    this.text.addEventListener('beforeinput', () => {
      replacesAll = this.text.selectionEnd - this.text.selectionStart >= this.text.value.trim().length;
    });
    this.text.addEventListener('input', (event) => {
      const isOther = replacesAll || firstLine(this.text.value) !== firstLine(state.texts[state.mode]);
      if (isOther) this.startAfresh('the earlier table');
      state.texts[state.mode] = this.text.value;
      if ((event as InputEvent).inputType === 'insertFromPaste') onReady();
    });
    this.text.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) onReady();
    });
    // Several cells from a spreadsheet would be squeezed into one of the grid's.
    find(root, '[data-source="grid"]').addEventListener('paste', (event) => {
      const pasted = event.clipboardData?.getData('text/plain') ?? '';
      if (!/[\t\n]/.test(pasted.trim())) return;
      event.preventDefault();
      this.show('text');
      this.text.focus();
      this.text.select();
      // Unlike setting the value, this can be undone.
      document.execCommand('insertText', false, pasted);
      onReady();
    });
    this.acceptFiles(onFiles);
    this.show(state.mode);
  }

  /** The visitor's settings for the source in use. */
  get settings(): Settings {
    return this.state.settings[this.state.mode];
  }

  /** Whether the source in use is the visitor's own table, or the class, to which seats could belong. */
  get takesSeats(): boolean {
    return this.state.mode !== 'grid';
  }

  open(file: File): void {
    const last = this.state.file?.name;
    this.state.file = file;
    this.show('file');
    this.startAfresh(last ? `“${last}”` : 'the earlier file');
  }

  /** Says what was done with the visitor's input, with a button that undoes it. */
  tell(sentence: string, label: string, undo: () => void): void {
    const undoing = button(label, () => {
      this.notice.replaceChildren();
      undo();
      this.onReady();
    });
    this.notice.replaceChildren(element('p', { class: 'hint' }, sentence), undoing);
  }

  use(mode: Mode): void {
    this.show(mode);
    this.onReady();
  }

  /** Nothing while the source in use is empty. */
  current(): Omit<SolveRequest, 'goal' | 'tuning'> | undefined {
    const { mode, file } = this.state;
    const { settings } = this;
    const { reading } = settings;
    if (mode === 'grid') {
      const layout = { format: 'matrix', labels: 'both', delimiter: 'tab' } as const;
      return { ...settings, source: this.grid.text(), reading: { ...reading, ...layout } };
    }
    if (mode === 'file') return file && { ...settings, source: file, reading: { ...reading, fileName: file.name } };
    return this.text.value.trim() ? { ...settings, source: this.text.value } : undefined;
  }

  clearMarks(): void {
    this.grid.clearMarks();
    this.text.ariaInvalid = null;
    this.lineFinder?.remove();
  }

  markAnswer({ matching }: Answer): void {
    if (this.state.mode === 'grid') this.grid.markPairs(matching);
  }

  /** Points at the place that a reader's message names. */
  markFault(message: string): void {
    const place = /^Line(?:s \d+ and)? (\d+)(?:, column (\d+))?/.exec(message);
    if (!place) return;
    if (this.state.mode === 'grid') this.grid.markFault(Number(place[1]), Number(place[2] ?? 1));
    if (!(this.state.mode in this.state.texts)) return;
    this.text.ariaInvalid = 'true';
    this.lineFinder = button(`Show line ${place[1]}`, () => this.selectLine(Number(place[1])));
    this.text.after(this.lineFinder);
  }

  /** What was said of one table would silently give another a wrong answer. But it may be the same one, corrected. */
  private startAfresh(last: string): void {
    const { settings, mode } = this.state;
    const before = settings[mode];
    if (!hasSettings(before) && mode !== 'file') return;
    settings[mode] = noSettings();
    if (!hasSettings(before)) return;
    this.tell(`The seats and settings of ${last} were put aside.`, 'Use them here', () => (settings[mode] = before));
  }

  private selectLine(line: number): void {
    const lines = this.text.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    this.text.focus();
    this.text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.text.scrollTop = (line - 3) * parseFloat(getComputedStyle(this.text).lineHeight);
  }

  private show(mode: Mode): void {
    const { texts, file } = this.state;
    const text = texts[mode];
    // Setting it clears what can be undone.
    if (text !== undefined && text !== this.text.value) this.text.value = text;
    this.state.mode = mode;
    this.notice.replaceChildren();
    if (file) find(this.root, '.file-name').textContent = `${file.name}, ${formatCount(file.size)} bytes`;
    find(this.root, '.drop').classList.toggle('filled', !!file);
    for (const chip of this.root.querySelectorAll<HTMLButtonElement>('.modes button')) {
      chip.ariaPressed = String(chip.value === mode);
    }
    for (const part of this.root.querySelectorAll<HTMLElement>('[data-source]')) {
      part.hidden = !part.dataset.source!.split(' ').includes(mode);
    }
  }

  private acceptFiles(onFiles: (files: File[]) => void): void {
    const chooser = field(this.root, 'file');
    chooser.addEventListener('change', (event) => {
      event.stopPropagation();
      const files = [...(chooser.files ?? [])];
      // Emptied so that choosing the same file again, after editing it, counts as a change.
      chooser.value = '';
      onFiles(files);
    });
    // On the whole page, or a near miss would make the browser leave for the file.
    const isForUs = (event: DragEvent): boolean => !this.root.hidden && !!event.dataTransfer?.types.includes('Files');
    addEventListener('dragover', (event) => {
      if (!isForUs(event)) return;
      event.preventDefault();
      this.root.classList.add('dragging');
    });
    addEventListener('dragleave', () => this.root.classList.remove('dragging'));
    addEventListener('drop', (event) => {
      this.root.classList.remove('dragging');
      if (!isForUs(event)) return;
      event.preventDefault();
      onFiles([...event.dataTransfer!.files]);
    });
  }
}
