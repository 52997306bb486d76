// Keeps the view's state through a reload. It goes when the tab is closed, since it may hold pupils' names.

const KEY = 'webgpu-matching.solve';
/** A tab may store about five million characters. */
const LARGEST_FILE = 2 ** 20;

const contents = new WeakMap<File, string>();

/** A file is stored only after this has read it. */
export async function keepContents(file: File): Promise<void> {
  if (file.size > LARGEST_FILE || contents.has(file)) return;
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (bytes) contents.set(file, Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(''));
}

function stored(_: string, value: unknown): unknown {
  if (value instanceof Map) return { entries: [...value] };
  if (!(value instanceof File)) return value;
  return contents.has(value) ? { fileName: value.name, bytes: contents.get(value) } : undefined;
}

function revived(_: string, value: { entries?: unknown; fileName?: string; bytes?: string } | null): unknown {
  if (Array.isArray(value?.entries)) return new Map(value.entries);
  if (value?.bytes === undefined) return value;
  const file = new File([Uint8Array.from(value.bytes, (byte) => byte.charCodeAt(0))], value.fileName!);
  contents.set(file, value.bytes);
  return file;
}

export function remember(state: object): void {
  try {
    // An older state must not come back in place of one that is too large.
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(state, stored));
  } catch {
    // The storage is full or switched off, and the page works without it.
  }
}

export function recall<State>(): State | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? 'null', revived) ?? undefined;
  } catch {
    return undefined;
  }
}
