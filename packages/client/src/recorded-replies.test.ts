import { ClientError } from '@ucri2/client';
import { Acknowledgement } from '@ucri2/incident-transfer';
import { expect, it } from 'vitest';
import { acknowledgement } from '#tools/fixtures/samples.js';
import { delivery, respond, SENDER, scriptedUcrm } from '#tools/testing/client/scripted-ucrm.js';
import { APPS } from '#tools/testing/messages.js';
import { describeShared, readShared } from '#tools/testing/shared.js';

const apps = APPS.map(({ module }) => module.app);
const send = ({ client }) => client.send(Acknowledgement, acknowledgement(1), { to: SENDER });

function expectErrorFor({ status, body }, error) {
  expect(error).toBeInstanceOf(ClientError);
  expect(error).toMatchObject({ httpStatus: status, code: body.code });
}

describeShared("the reference server's recorded replies", () => {
  const exchanges = readShared('ucrm/exchanges.json');
  const replay = (name) => {
    const { status, body } = exchanges.find((each) => each.name === name).response;
    return () => respond(status, body);
  };
  const to = (endpoint) => exchanges.filter(({ request }) => request.path.split('/').includes(endpoint));

  function replaying(endpoint, name, times) {
    const ucrm = scriptedUcrm({ apps, sendAttempts: 1 });
    ucrm.script[endpoint] = Array(times).fill(replay(name));
    return ucrm;
  }

  const asked = {
    token: [({ client }) => client.info(), () => ({ status: 0 })],
    info: [({ client }) => client.info(), (body) => body],
    send: [send, ({ messageId }) => ({ messageId })],
  };
  it.each(Object.keys(asked).flatMap((endpoint) => to(endpoint).map((each) => ({ ...each, endpoint }))))(
    '$name',
    async ({ endpoint, name, response }) => {
      const [call, wanted] = asked[endpoint];
      const outcome = await call(replaying(endpoint, name, 2)).catch((error) => error);
      if (response.status === 200) expect(outcome).toMatchObject(wanted(response.body));
      else expectErrorFor(response, outcome);
    },
  );

  it.each(to('registry'))('$name', async ({ name, request, response: { status, body } }) => {
    const oid = request.path.split('/')[2];
    const { client } = replaying(oid ? 'entry' : 'registry', name, 2);
    if (oid) expect(await client.participant(oid)).toEqual(status === 200 ? body : undefined);
    else expect(await client.participants()).toEqual(body.commParticipants);
  });

  it.each([...to('receive'), ...to('commit')])('$name', async ({ name, request, response }) => {
    const endpoint = request.path.split('/')[2];
    const ucrm = replaying(endpoint, name, [470, 478].includes(response.body?.code) ? 2 : 1);
    const envelopes = endpoint === 'commit' ? [await delivery(1)] : (response.body?.messages ?? []);
    if (endpoint === 'commit') ucrm.queue = envelopes;
    // The keys of that run are not on record, so here nobody has to sign.
    ucrm.registry = envelopes.map(({ source }) => ({ id: source, transmitsUnsignedMessages: true }));
    const heard = await ucrm.drain().catch((error) => ({ errors: [error] }));

    if (response.status >= 400) return expectErrorFor(response, heard.errors[0]);
    expect(heard).toMatchObject({ errors: [], deadLetters: [] });
    const distinct = new Map(
      envelopes.map(({ messageId, payload }) => [messageId, JSON.parse(payload.data)]),
    );
    expect(heard.messages.map(({ message }) => message)).toEqual([...distinct.values()]);
  });

  it('send waits out code 470 while the UCRM is starting', async () => {
    const ucrm = scriptedUcrm();
    ucrm.script = {
      send: [replay('p2p send: 470 while still starting')],
      info: [replay('p2p info: still starting')],
    };
    await send(ucrm);
    expect(ucrm.callsTo('send')).toHaveLength(2);
  });
});
