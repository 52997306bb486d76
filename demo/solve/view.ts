import { download } from '../page/download.js';
import { element, find } from '../page/dom.js';
import { JobPanel } from '../page/job-panel.js';
import './allocation.css';
import { DOWNLOADS, drawAnswer, drawSheets, drawUnderstanding } from './answer.js';
import type { Finding, Understanding } from './job.js';
import { keepContents, recall, remember } from './memory.js';
import { addReadFields, goalFields, optionInWords, readGoal, setOptions, showOptions } from './options.js';
import { PlacesEditor } from './places.js';
import './reading.css';
import { drawRemedies, type Mender } from './remedies.js';
import { RoleTable } from './roles.js';
import { noSettings } from './settings.js';
import { firstState, Sources, type SourcesState } from './sources.js';
import './view.css';
import markup from './view.html?raw';

export function mount(root: HTMLElement): (settings: URLSearchParams) => void {
  root.innerHTML = markup;
  const [form, sheets, mends, understood, result] = ['form', '.sheets', '.mends', '.understanding', '.answer'].map(
    (selector) => find(root, selector),
  );
  const recalled = recall<{ sources: SourcesState; goal: ReturnType<typeof goalFields> }>();
  const state = recalled?.sources ?? firstState();
  addReadFields(form, () => sources.settings);
  // Added before the sources add their own, so that a paste first clears the old answer and then solves.
  form.addEventListener(
    'input',
    ({ target }) => (target as Element).closest('.adder') || clear('Press Solve when you are ready.'),
    { capture: true },
  );
  const sources = new Sources(root, state, solve, takeFiles);
  const places = new PlacesEditor(find<HTMLDetailsElement>(form, '.places'));
  const roles = new RoleTable(find(form, '.roles'), (columns) => mender.apply({ columns }));
  const job = new JobPanel(find(root, '[data-job]'), (message) => sources.markFault(message));
  let shownFor = sources.settings;
  let sheetInUse: string | undefined;

  const mender: Mender = {
    name: (option, value) => (option === 'seatsSheet' ? 'Use its seats' : optionInWords(form, option, value)),
    apply({ seatsSheet, ...options }) {
      const { settings } = sources;
      if (seatsSheet) settings.counts.colCapacity = { file: state.file, sheet: String(seatsSheet), byLabel: new Map() };
      // The sheet was a guess, and these are said of that sheet.
      if ('columns' in options) settings.reading.sheet = sheetInUse;
      setOptions(form, settings, options);
      void solve();
    },
  };

  /** An answer never stays beside input that it does not belong to. Its room does, or the page would jump. */
  function clear(hint?: string): void {
    const card = result.parentElement!;
    card.style.minHeight = shownFor === sources.settings ? `${card.offsetHeight}px` : '';
    job.reset();
    sources.clearMarks();
    for (const part of [understood, mends]) part.replaceChildren();
    result.replaceChildren(hint ? element('p', { class: 'hint' }, hint) : '');
  }

  function readSheet(sheet: string): void {
    setOptions(form, sources.settings, { sheet, columns: undefined });
    void solve();
  }

  function showTable({ preview, sheet, sheets: names }: Extract<Finding, { table: unknown }>['table']): void {
    sheetInUse = sheet;
    sheets.replaceChildren(...drawSheets(names, sheet, readSheet));
    roles.show(preview, sources.settings.reading.columns !== undefined);
  }

  async function save(format: keyof typeof DOWNLOADS): Promise<void> {
    const contents = await job.run('writeAnswer', format);
    if (contents) download(`matching.${format}`, DOWNLOADS[format].type, contents);
  }

  /** A file of seats joins the table that is open. Of several files, the largest is the table. */
  async function takeFiles(files: File[]): Promise<void> {
    clear();
    for (const file of files.toSorted((a, b) => b.size - a.size)) {
      const input = sources.takesSeats ? sources.current() : undefined;
      const side = input && (await job.run('findSeats', { request: { ...input, ...readGoal(form) }, file }));
      if (!side) sources.open(file);
      else {
        const { counts } = sources.settings;
        const before = counts[`${side}Capacity`];
        counts[`${side}Capacity`] = { file, byLabel: new Map() };
        sources.tell(`“${file.name}” was read as the seats.`, 'Solve it by itself', () => {
          counts[`${side}Capacity`] = before;
          sources.open(file);
        });
      }
    }
    await solve();
  }

  function keep(): void {
    remember({ sources: state, goal: goalFields(form) });
  }

  async function solve(): Promise<void> {
    const { settings } = sources;
    showOptions(form, settings);
    const input = sources.current();
    places.use(settings);
    clear(input ? undefined : 'There is nothing to solve yet.');
    if (!input || settings !== shownFor) showTable({});
    shownFor = settings;
    for (const file of [state.file, settings.counts.colCapacity.file, settings.counts.rowCapacity.file])
      if (file) void keepContents(file);
    if (!input) return;
    const fault = places.fault();
    if (fault) return job.fail(fault);
    let understanding!: Understanding;
    const answer = await job.run('solveInput', { ...input, ...readGoal(form) }, (finding) => {
      if ('table' in finding) return showTable(finding.table);
      if ('remedies' in finding) return mends.replaceChildren(...drawRemedies(finding.remedies, mender));
      ({ understanding } = finding);
      understood.replaceChildren(...drawUnderstanding(understanding, mender));
      places.show(understanding);
    });
    if (!answer) return;
    result.replaceChildren(...drawAnswer(answer, understanding, mender, save));
    sources.markAnswer(answer);
  }

  form.addEventListener('change', ({ target }) => target instanceof HTMLTextAreaElement || solve());
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void solve();
  });
  addEventListener('pagehide', keep);
  // A phone may drop a tab that is out of sight without a word.
  document.addEventListener('visibilitychange', keep);
  setOptions(form, noSettings(), recalled?.goal ?? {});
  void solve();
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  let isReload = recalled !== undefined && visit?.type === 'reload' && visit.name === location.href;
  return (settings) => {
    if (settings.get('example') === 'class' && !isReload) sources.use('class');
    isReload = false;
  };
}
