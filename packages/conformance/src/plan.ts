import type { AnyApp } from '@ucri2/apps';
import { CASES } from './cases/all.js';
import type { Case } from './cases/case.js';
import { ALL_APPS, DEFAULT_APP, isAnsweredApp, opensIncident } from './messages/apps.js';
import type { Selection } from './options.js';
import type { CaseInfo } from './report/report.js';
import { notRun } from './scene/finding.js';
import type { CaseTarget } from './scene/scene.js';
import { type Language, say } from './text.js';

export interface Planned extends CaseTarget {
  spec: Case;
}

const NO_APP_FITS = say(
  'This applies to none of the chosen apps.',
  'Dies betrifft keine der gewählten Apps.',
);

export function appsIn({ apps: ids = [DEFAULT_APP.id] }: Selection): AnyApp[] {
  const known = ALL_APPS.map(({ id }) => id);
  if (!Array.isArray(ids) || ids.length === 0) throw new TypeError('apps must list at least one app');
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined)
    throw new TypeError(`There is no app ${unknown}. The apps are: ${known.join(', ')}`);
  return ALL_APPS.filter(({ id }) => ids.includes(id));
}

function everyCaseFor(apps: AnyApp[]): Planned[] {
  const answered = apps.filter(isAnsweredApp);
  // The standard has texts only on an incident that another app has handed over.
  const forTexts = answered.find(opensIncident) ?? DEFAULT_APP;
  const first = answered[0] ?? DEFAULT_APP;

  return CASES.flatMap((spec): Planned[] => {
    const once = { spec, id: spec.name, app: first, carrier: first };
    if (!spec.isFor) return [once];
    // A duty that none of the apps has still shows in the result, through its first case.
    const ofDuty = CASES.filter(({ duty }) => duty === spec.duty);
    if (ofDuty[0] === spec && ofDuty.every(({ isFor }) => isFor && !apps.some(isFor)))
      return [{ ...once, spec: { ...spec, kind: 'passive', run: () => notRun(NO_APP_FITS) } }];
    return apps.filter(spec.isFor).map((app) => ({
      spec,
      id: `${app.id}/${spec.name}`,
      app,
      carrier: isAnsweredApp(app) ? app : forTexts,
    }));
  });
}

/** @throws `TypeError` for an unknown app, case or language. */
export function planOf(selection: Selection): Planned[] {
  const { cases: names, lang = 'en' } = selection;
  if (lang !== 'en' && lang !== 'de') throw new TypeError('lang must be en or de');
  const all = everyCaseFor(appsIn(selection));
  if (names === undefined) return all;
  if (!Array.isArray(names) || names.length === 0) throw new TypeError('cases must list at least one case');
  const isNamed = ({ id, spec }: Planned, name: string): boolean => [id, spec.name, spec.duty].includes(name);
  const unknown = names.find((name) => !all.some((each) => isNamed(each, name)));
  if (unknown !== undefined)
    throw new TypeError(`There is no case or duty ${unknown} for the chosen apps; --list shows them`);
  return all.filter((each) => names.some((name) => isNamed(each, name)));
}

export function infoOn({ id, spec }: Planned, lang: Language): CaseInfo {
  return { id, duties: [spec.duty], kind: spec.kind, title: spec.title[lang] };
}
