import type { AnyIssue } from '@ucri2/common/internal';
import { lookUp } from '../outlines.js';
import type { Matter } from './event.js';

/** What a dispatcher is told of an alarm. */
export interface AlarmText {
  /** Follows "Bitte anrufen" in the title. */
  title: string;
  /** What the room knows. */
  reason: string;
  /** What the call must settle. */
  question: string;
}

const ALARMS: Record<string, AlarmText> = {
  overdue: {
    title: 'Keine Antwort',
    reason:
      'Die Antwortfrist ist abgelaufen, und die Gegenstelle hat nicht oder nicht vollständig geantwortet.',
    question: 'Hat die Gegenstelle unsere Anfrage erhalten, und wie lautet ihre Antwort?',
  },
  unanswered: {
    title: 'Unsere Antwort steht aus',
    reason: 'Unsere Leitstelle hat diese Anfrage noch nicht oder nicht vollständig beantwortet.',
    question: 'Gilt die Anfrage noch? Dann bitte jetzt beantworten.',
  },
  undelivered: {
    title: 'Nachricht nicht zugestellt',
    reason: 'Eine Nachricht unserer Leitstelle hat die Gegenstelle nicht erreicht.',
    question: 'Bitte den Inhalt der Nachricht mündlich durchgeben.',
  },
  'dead-letter': {
    title: 'Nachricht nicht verarbeitet',
    reason: 'Eine eingegangene Nachricht konnte nicht übernommen werden. Dahinter kann ein Notfall stehen.',
    question: 'Was wollte die Gegenstelle mitteilen?',
  },
  expired: {
    title: 'Anfrage verspätet eingegangen',
    reason:
      'Die Frist des Absenders war schon abgelaufen, oder seine Uhr geht nach. Der Vorgang kann inzwischen telefonisch übergeben worden sein.',
    question: 'Gilt die Anfrage noch, oder ist schon ein Einsatzmittel unterwegs?',
  },
  outdated: {
    title: 'Änderung möglicherweise veraltet',
    reason:
      'Die Änderung wurde später gesendet als der bisherige Stand, trägt aber einen älteren Zeitstempel.',
    question: 'Welcher der beiden Stände gilt?',
  },
  'accepted-twice': {
    title: 'Doppelt angenommen',
    reason: 'Außer dieser Gegenstelle hat noch eine andere Leitstelle denselben Vorgang angenommen.',
    question: 'Welche der beiden Leitstellen übernimmt? Bitte beide verständigen.',
  },
  crossed: {
    title: 'Nachrichten haben sich gekreuzt',
    reason: 'Beide Leitstellen haben zu diesem Vorgang gesendet, ohne die Nachricht der anderen zu kennen.',
    question: 'Welche Leitstelle ist jetzt zuständig, und welcher Stand gilt?',
  },
};

const MAYBE_DELIVERED: AlarmText = {
  title: 'Zustellung ungewiss',
  reason: 'Ob eine Nachricht unserer Leitstelle angekommen ist, ist nicht bekannt. Sie kann noch eintreffen.',
  question: 'Hat die Gegenstelle die Nachricht erhalten? Sonst bitte den Inhalt mündlich durchgeben.',
};

/** An entry does not keep whether the message had failed or was only in doubt. */
const DELIVERED_LATE: AlarmText = { ...MAYBE_DELIVERED, title: 'Zustellung war nicht bestätigt' };

const AGAINST_THE_CALL: AlarmText = {
  title: 'Möglicher Widerspruch zur Absprache',
  reason: 'Eine Nachricht der Gegenstelle widerspricht möglicherweise der telefonischen Absprache.',
  question: 'Gilt die Absprache noch, und welche Leitstelle ist jetzt zuständig?',
};

const PASSED_ON: AlarmText = {
  title: 'Vorgang bereits weitergegeben',
  reason:
    'Unsere Leitstelle hat diesen Vorgang weitergegeben. Ob die Gegenstelle ihn korrigiert oder erneut übergibt, ist nicht zu erkennen.',
  question:
    'Ist es eine Korrektur oder eine neue Übergabe? Bitte in beiden Fällen auch die Leitstelle verständigen, die den Vorgang übernommen hat.',
};

/** A catalogue may have thousands of entries, and no patient waits for it. */
const CATALOGUE_QUESTION =
  'Können beide Systeme Kataloge austauschen? Das eilt nicht und ist Sache der Technik.';

/** A later release of the room may add alarms, and none may pass for an ordinary event. */
function unknownAlarm(name: string): AlarmText {
  return {
    title: 'Vorgang abgleichen',
    reason: `Das System meldet einen Alarm (${name}).`,
    question: 'Haben beide Leitstellen denselben Stand, und welche ist zuständig?',
  };
}

/** Whether a warning names the room to which this one has passed the incident on. */
export function isPassedOn({ detail }: AnyIssue): boolean {
  return detail?.id === 'passed-on';
}

function generalTextOf(
  name: string,
  { conversation, delivery }: Matter,
  warnings: readonly AnyIssue[],
): AlarmText {
  if (name === 'undelivered' && delivery === 'delivered') return DELIVERED_LATE;
  if (name === 'undelivered' && delivery !== 'failed') return MAYBE_DELIVERED;
  if (name === 'crossed' && warnings.some(isPassedOn)) return PASSED_ON;
  if (name === 'crossed' && conversation?.settled) return AGAINST_THE_CALL;
  const isOursToAnswer = name === 'overdue' && conversation?.role === 'receiver';
  return lookUp(ALARMS, isOursToAnswer ? 'unanswered' : name) ?? unknownAlarm(name);
}

export function alarmTextOf(name: string, matter: Matter, warnings: readonly AnyIssue[]): AlarmText {
  const text = generalTextOf(name, matter, warnings);
  const isCatalogue = matter.conversation?.appId.endsWith('_catalogue');
  const asksForContent = name === 'undelivered' || text === ALARMS.overdue;
  return isCatalogue && asksForContent ? { ...text, question: CATALOGUE_QUESTION } : text;
}
