// The top of the visitor's table, with a menu of roles over each column.
import type { Preview, Role } from 'webgpu-matching/formats';
import { button, element } from '../page/dom.js';
import { formatCount } from '../page/numbers.js';

type Column = Preview['columns'][number];

const MOST_SHOWN = 100;
const CELL_ROLES: Role[] = ['weight', 'rank', 'choice'];
const NAMES: Partial<Record<Role, string>> = {
  label: 'Name',
  rank: 'Rank',
  weight: 'Weight',
  partner: 'Partner',
  capacity: 'At most',
  minimum: 'At least',
  skip: 'Leave out',
};

/** The option `columns` for what the menus show, once `changed` has its new role. */
function withRole(columns: Column[], changed: Column, role: Role, order: number): string {
  const isEdges = columns.some((column) => column.role === 'partner');
  // The cells of a table have one role, so its like columns go along, or else make way.
  const next = columns.map((column): Column => {
    if (column === changed) return { ...column, role };
    const clashes = CELL_ROLES.includes(role) && CELL_ROLES.includes(column.role) && (column.role !== role || isEdges);
    if (role === 'choice' && column.role === 'partner') return { ...column, role: 'skip' };
    return clashes ? { ...column, role: column.role === changed.role ? role : 'skip' } : column;
  });
  const own = next[columns.indexOf(changed)];
  const choices = next.filter((column) => column.role === 'choice').sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  // Columns that become choices together keep the table's order.
  if (role === 'choice' && columns.some((column) => column.order))
    choices.splice(order - 1, 0, ...choices.splice(choices.indexOf(own), 1));
  return [...next.filter((column) => column.role !== 'choice'), ...choices]
    .map((column) => `${column.key}=${column.role}`)
    .join();
}

export class RoleTable {
  private drawnFor?: string;

  /** `onChange` is given the option `columns`, or nothing if the roles are to be detected. */
  constructor(
    private readonly root: HTMLElement,
    private readonly onChange: (columns?: string) => void,
  ) {}

  /** The table keeps its scroll, and the keyboard its place. */
  show(preview: Preview | undefined, isGiven: boolean): void {
    const key = JSON.stringify([preview, isGiven]);
    if (key === this.drawnFor) return;
    this.drawnFor = key;
    const menus = (): HTMLElement[] => [...this.root.querySelectorAll('select')];
    const [focused, left] = [
      menus().indexOf(document.activeElement as HTMLElement),
      this.root.querySelector('.scroll')?.scrollLeft,
    ];
    this.root.replaceChildren(...(preview ? this.draw(preview, isGiven) : []));
    this.root.querySelector('.scroll')?.scrollTo({ left });
    menus()[focused]?.focus({ preventScroll: true });
  }

  private draw({ columns, rows }: Preview, isGiven: boolean): HTMLElement[] {
    const shown = columns.slice(0, MOST_SHOWN);
    const line = (tag: 'th' | 'td', cellOf: (column: Column, at: number) => HTMLElement | string): HTMLElement =>
      element(
        'tr',
        {},
        ...shown.map((column, at) => {
          const cell = cellOf(column, at);
          return element(tag, { 'data-role': column.role, dir: 'auto', title: typeof cell === 'string' && cell }, cell);
        }),
      );
    const head = element(
      'thead',
      {},
      line('td', (column) => this.makeMenu(columns, column)),
      line('th', ({ heading, key }) => heading || `Column ${key}`),
    );
    const body = element('tbody', {}, ...rows.map((cells) => line('td', (_, at) => cells[at])));
    const count =
      columns.length > MOST_SHOWN ? `first ${MOST_SHOWN} of ${formatCount(columns.length)}` : columns.length;
    return [
      element(
        'div',
        { class: 'row' },
        element('p', { class: 'hint' }, `The top of your table. Check what each of the ${count} columns is.`),
        isGiven ? button('Detect again', () => this.onChange()) : '',
      ),
      element('div', { class: 'scroll' }, element('table', { 'aria-label': 'Roles of the columns' }, head, body)),
    ];
  }

  private makeMenu(columns: Column[], column: Column): HTMLElement {
    const places = columns.filter((other) => other.role === 'choice' && other !== column).length + 1;
    const choices = Array.from({ length: places }, (_, at) => [`choice ${at + 1}`, `Choice ${at + 1}`]);
    const [name, ...others] = Object.entries(NAMES);
    const options = [name, ...choices, ...others].map(([value, text]) => element('option', { value }, text));
    const menu = element('select', { 'aria-label': `Role of ${column.heading || `column ${column.key}`}` }, ...options);
    menu.value = column.order ? `choice ${column.order}` : column.role;
    menu.addEventListener('change', (event) => {
      event.stopPropagation();
      const [role, order] = menu.value.split(' ');
      this.onChange(withRole(columns, column, role as Role, Number(order)));
    });
    return menu;
  }
}
