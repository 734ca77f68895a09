import { app as handovers } from '@ucri2/incident-transfer';
import { app as requests } from '@ucri2/resource-request';
import { describe, expect, it } from 'vitest';
import { again, openingOf, resourcesNamed } from '#tools/testing/control-room/messages.js';
import { placeOpening } from './placement.js';

/** `new` with its ids, then `change` or `repeat` with the places of the conversations concerned. */
function decide({ conversation: rules }, opening, ...earlier) {
  const known = earlier.map(([message, status, ids = rules.idsOf(message)]) => ({
    opening: message,
    ids,
    status,
  }));
  const { newIds, changed, kept } = placeOpening(rules, opening, known, ({ status }) => status === 'running');
  const placesOf = (list) => list.map((each) => known.indexOf(each));
  if (!newIds && changed.length === 0) return ['repeat', ...placesOf(kept)];
  return [
    ...(newIds ? ['new', ...newIds] : []),
    ...(changed.length > 0 ? ['change', ...placesOf(changed)] : []),
  ];
}

describe('an incident', () => {
  const incident = openingOf(handovers);
  const id = incident.sharedIncidentId;
  const moved = again(incident, { issue: 'The cyclist has lost consciousness' });

  it.each([
    ['is new the first time', incident, [], ['new', id]],
    ['repeats a running one with another timestamp', again(incident), [[incident, 'running']], ['repeat', 0]],
    ['changes a running one with other content', moved, [[incident, 'running']], ['change', 0]],
    [
      'changes it in whatever case its id is',
      { ...moved, sharedIncidentId: id.toUpperCase() },
      [[incident, 'running']],
      ['change', 0],
    ],
    ['is offered anew after the end', again(incident), [[incident, 'ended']], ['new', id]],
    [
      'passes over an ended one',
      again(incident),
      [
        [moved, 'running'],
        [incident, 'ended'],
      ],
      ['change', 0],
    ],
  ])('%s', (_, opening, earlier, decision) => {
    expect(decide(handovers, opening, ...earlier)).toEqual(decision);
  });
});

describe('a resource request', () => {
  const base = openingOf(requests);
  const asking = (...ids) =>
    again(base, { requestedResources: ids.length > 0 ? resourcesNamed(...ids) : undefined });
  const [first, second] = [
    [asking('1'), 'running'],
    [asking('1', '2'), 'running', ['2']],
  ];

  it.each([
    ['with a new id is new, for that id only', asking('1', '2'), [first], ['new', '2']],
    [
      'does not ask again for a rejected id beside a new one',
      asking('1', '2'),
      [[asking('1'), 'ended']],
      ['new', '2'],
    ],
    [
      'with a new id and other content changes the old one too',
      { ...asking('1', '2'), issue: 'Other' },
      [first],
      ['new', '2', 'change', 0],
    ],
    ['for nothing repeats a running one for nothing', asking(), [[asking(), 'running']], ['repeat', 0]],
    ['repeats the older of two', asking('1'), [second, first], ['repeat', 1]],
    ['changes the one that has its id', { ...asking('1'), issue: 'Other' }, [second, first], ['change', 1]],
    [
      'changes all that have its ids',
      { ...asking('1', '2'), issue: 'Other' },
      [second, first],
      ['change', 0, 1],
    ],
    ['for a rejected id alone is new', asking('1'), [second, [asking('1'), 'ended']], ['new', '1']],
    ['for nothing changes the running one', asking(), [first], ['change', 0]],
    ['for nothing is new where none runs', asking(), [], ['new']],
  ])('%s', (_, opening, earlier, decision) => {
    expect(decide(requests, opening, ...earlier)).toEqual(decision);
  });
});
