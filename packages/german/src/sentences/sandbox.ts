import type { Sentences } from './sentences.js';

export const SANDBOX: Sentences = {
  'signature-unfit': 'Passt in keinem der beiden Dialekte zu Schlüssel und Umschlag',
  'jws-form': 'Muss eine kompakte JWS sein: Header, Hash und Signatur, durch Punkte getrennt',
  'jws-alphabet': 'Muss in base64url stehen: „-“ und „_“ statt „+“ und „/“, ohne „=“ und ohne Zeilenumbruch',
  'jws-header': 'Muss den Header {"typ":"UCRI_PLAIN","alg":"RS256"} haben',
  'jws-input':
    'Der Schlüssel stimmt, aber RS256 muss den kodierten Header, einen Punkt und den kodierten Hash mit SHA-256 signieren (SHA256withRSA)',
  'jws-padding': 'Der Schlüssel stimmt, aber das Verfahren ist RSA-PSS statt RSASSA-PKCS1-v1_5',
  'jws-key': 'Stammt nicht von dem privaten Schlüssel, der zum öffentlichen Schlüssel des Absenders gehört',
  'hash-missing': 'Signiert das JSON selbst statt seines SHA3-256-Hashs',
  'hash-sha-256': 'Der Hash wurde mit SHA-256 statt mit SHA3-256 gebildet',
  'hash-512': 'Der Hash hat 512 Bit, verlangt ist SHA3-256',
  'hash-unsorted':
    'Im gehashten JSON sind die Schlüssel nicht sortiert. Das gilt auch innerhalb von payload (RFC 8785)',
  'hash-umlauts':
    'Im gehashten JSON sind Umlaute maskiert. Ein ü muss als ü dastehen, nicht als \\u00fc (RFC 8785)',
  'hash-escapes':
    'Im gehashten JSON ist zu viel maskiert. Umlaute, +, < und / bleiben unverändert, ein Anführungszeichen wird zu \\" (RFC 8785)',
  'hash-spaces': 'Das gehashte JSON hat Leerraum zwischen seinen Feldern (RFC 8785)',
  'hash-charset': 'Der Text wurde in einer anderen Kodierung als UTF-8 gehasht',
  'hash-parsed-data': 'Das Feld data wurde als Objekt gehasht. Es muss der Text bleiben, der gesendet wird',
  'hash-whole': 'Der ganze Umschlag wurde gehasht. Es zählen nur source, destinations und payload',
  'hash-base64': 'Der Hash steht in Base64 da. Er muss hexadezimal in Kleinbuchstaben geschrieben sein',
  'hash-other': ({ reference, prose }) =>
    `Enthält einen anderen Hash als den des Umschlags: source, destinations oder payload weichen vom Signierten ab. Erwartet war ${reference}, im Dialekt des Standardtexts ${prose}`,
};
