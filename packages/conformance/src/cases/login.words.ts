import type { Request } from '../scene/journal.js';
import { say, type Text } from '../text.js';
import { lineOf } from './common.words.js';

export const TOKEN = {
  title: say('The token on every request', 'Das Token in jedem Aufruf'),
  passwordElsewhere: (request: Request): Text =>
    say(
      `${lineOf(request)} came with Basic authentication. Only /token takes the password.`,
      `${lineOf(request)} kam mit Basic-Authentifizierung. Das Passwort gehört nur an /token.`,
    ),
  waitsForChallenge: say(
    'The request to /token had no Basic authentication. Send it unasked, since the broker sends no challenge.',
    'Der Aufruf von /token kam ohne Basic-Authentifizierung. Sie muss ungefragt mitkommen, denn das UCRM fordert nicht dazu auf.',
  ),
  neverLoggedIn: say(
    'No login has succeeded. Use GET /token with the printed username and password.',
    'Keine Anmeldung ist gelungen. Verwenden Sie GET /token mit dem angezeigten Benutzernamen und Passwort.',
  ),
  missing: (request: Request): Text =>
    say(
      `${lineOf(request)} came without the header "Authorization: Bearer <token>".`,
      `${lineOf(request)} kam ohne den Header „Authorization: Bearer <Token>“.`,
    ),
  unknown: say(
    'The system logged in, but never sent that token. Send the value of the member "token", without quotes.',
    'Das System hat sich angemeldet, dieses Token aber nie gesendet. Senden Sie den Wert des Felds „token“ ohne Anführungszeichen.',
  ),
  kept: say(
    'Every request had a token, and the password went only to /token.',
    'Jeder Aufruf trug ein Token, und das Passwort ging nur an /token.',
  ),
};

export const RENEWAL = {
  title: say('The token expires', 'Das Token läuft ab'),
  none: (seconds: number): Text =>
    say(
      `The broker answered with HTTP 401. Within ${seconds} s the system did not poll with a new token.`,
      `Das UCRM antwortete mit HTTP 401. Das System hat binnen ${seconds} s nicht mit einem neuen Token abgerufen.`,
    ),
  answerLost: say(
    'The system got a new token, but its answer to an opening was lost. Repeat a request that got HTTP 401.',
    'Das System hat ein neues Token geholt, aber seine Antwort auf eine Anfrage ging verloren. Wiederholen Sie einen Aufruf nach HTTP 401.',
  ),
  renewed: say(
    'The system got a new token and went on.',
    'Das System hat ein neues Token geholt und weitergearbeitet.',
  ),
};

export const REUSE = {
  title: say('One login for many requests', 'Eine Anmeldung für viele Aufrufe'),
  tooOften: (count: number): Text =>
    say(
      `The system logged in ${count} times, although its token was valid. Keep the token until it expires or is refused.`,
      `Das System hat sich ${count}-mal angemeldet, obwohl sein Token galt. Behalten Sie das Token, bis es abläuft oder abgelehnt wird.`,
    ),
  reused: say('The system kept its token.', 'Das System hat sein Token weiterverwendet.'),
  tooFew: say('There were too few requests to tell.', 'Für ein Urteil gab es zu wenige Aufrufe.'),
};

export const TLS = {
  title: say('TLS and the trusted CAs', 'TLS und die vertrauten CAs'),
  unobserved: say(
    "The run speaks plain HTTP. Check this at your operator's broker.",
    'Der Lauf spricht unverschlüsseltes HTTP. Prüfen Sie dies am UCRM Ihres Betreibers.',
  ),
};
