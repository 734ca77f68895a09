import { listed, type Sentences } from './sentences.js';

const quoted = (text: string): string => `„${text}“`;

/** For a payload, a reply or a stored state that does not belong where it was given. */
export const FLOWS: Sentences = {
  'must be a payload object': 'Erwartet wird die Nutzlast eines Umschlags (JSON-Objekt)',
  'must be {}': ([wanted]) => `Erwartet wird ${wanted}`,

  'has been applied before': 'Diese Antwort wurde bereits verarbeitet',
  'belongs to another conversation': 'Gehört zu einem anderen Vorgang',
  "must come from the conversation's peer": 'Die Antwort stammt nicht von der Gegenstelle dieses Vorgangs',
  'contradicts an earlier reply: the status is {}': ([status], words) =>
    `Widerspricht einer früheren Antwort; der Stand ist ${quoted(words.value(status))}`,
  'is not expected while the status is {}': ([status], words) =>
    `Beim Stand ${quoted(words.value(status))} wird diese Antwort nicht erwartet`,
  'fits-several': ({ names }, words) =>
    `Die Antwort passt zu ${listed(names, 'und', (name) => quoted(words.kind(name)))}; der Nachrichtentyp (schemaId) muss angegeben werden`,
  'must be a reply: {}': ([names], words) =>
    `Erwartet wird eine Antwort: ${listed(names, 'oder', (name) => quoted(words.kind(name)))}`,

  'step-needs': ({ status, allowed }, words) =>
    `Der Stand ist ${quoted(words.value(status))}; dieser Schritt setzt ${listed(allowed, 'oder', (each) => quoted(words.value(each)))} voraus`,
  'is set by the step': 'Wird von diesem Schritt gesetzt und darf nicht abweichend angegeben werden',
  'must be a state that a flow of {} has made': ([appId]) =>
    `Der gespeicherte Stand ist beschädigt oder gehört zu keinem Vorgang der App ${appId}`,
  'must be 1; is it from a later release?':
    'Der gespeicherte Stand hat nicht das Format 1; möglicherweise stammt er aus einer neueren Programmversion',
};
