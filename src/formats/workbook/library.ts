// SheetJS takes longer to load than most files take to solve, so each entry point supplies it in its own way.
import type * as Xlsx from '@e965/xlsx';

declare module '@e965/xlsx' {
  /** Exported, but missing from its types. */
  export function parse_zip(archive: unknown, options: ParsingOptions): WorkBook;
}

/** Called only when a workbook is read or written. */
export type WorkbookLibrary = () => Pick<typeof Xlsx, 'CFB' | 'SSF' | 'parse_zip' | 'utils' | 'writeXLSX'>;
