import { createRequire } from 'node:module';
import type { WorkbookLibrary } from '../formats/workbook/library.js';

export const loadWorkbookLibrary: WorkbookLibrary = () => createRequire(import.meta.url)('@e965/xlsx');
