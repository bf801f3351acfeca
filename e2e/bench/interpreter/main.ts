import { compareSizes, timeWorstCases } from './limits.ts';
import { timeResizes } from './resizing.ts';
import { compareThroughput } from './throughput.ts';

await compareThroughput();
compareSizes();
timeWorstCases();
timeResizes();
