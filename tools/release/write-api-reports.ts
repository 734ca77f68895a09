import { staleApiReports } from './api-reports.js';

console.log(`Wrote ${staleApiReports({ write: true }).length} changed API reports.`);
