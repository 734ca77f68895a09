import type { Message } from '@ucri2/common';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Failure, Overview } from '../../protocol.js';
import { goTo } from '../live/route.js';
import { Facts } from '../ui/facts.js';
import { Problem } from '../ui/problem.js';
import { sendMessage } from './compose.js';
import { freshExample, OPENINGS } from './examples.js';

const HANDOVER = OPENINGS.find(({ appId }) => appId === 'incident_transfer_with_patient') as Message;

/** What to do first. */
export function Welcome({ overview: { oid, baseUrl, sandbox, gateway } }: { overview: Overview }): VNode {
  const [failure, setFailure] = useState<Failure>();

  async function play(partnerOid: string): Promise<void> {
    const answer = await sendMessage(HANDOVER, freshExample(HANDOVER), partnerOid);
    setFailure(answer.failure);
    if (answer.value) goTo(answer.value);
  }

  return (
    <div class="empty">
      <h2>You are the other control room</h2>
      <p>
        What is sent to <code>{oid}</code> appears here, and you answer it as a dispatcher would. Use invented
        data only.
      </p>
      {sandbox ? (
        <>
          <section class="card">
            <h3>1. See how it works</h3>
            <p>Hand an incident to the sandbox's partner. It accepts the incident and completes it.</p>
            <div>
              <button type="button" class="primary" onClick={() => play(sandbox.partnerOid)}>
                Play a handover
              </button>
            </div>
            <Problem failure={failure} />
          </section>
          <section class="card">
            <h3>2. Connect your own system</h3>
            {gateway && (
              <Facts
                facts={{
                  Gateway: <code>{gateway.url}</code>,
                  Token: <code>{gateway.token}</code>,
                  'Your OID': <code>{gateway.oid}</code>,
                  'Send to': <code>{oid}</code>,
                }}
              />
            )}
            {sandbox.accounts
              .filter((account) => account.oid !== gateway?.oid)
              .map((account) => (
                <Facts
                  key={account.oid}
                  facts={{
                    'Base URL': <code>{baseUrl}</code>,
                    'Your OID': <code>{account.oid}</code>,
                    Username: <code>{account.username}</code>,
                    Password: <code>{account.password}</code>,
                    Signature: account.mustSign ? 'Required' : 'Not required',
                    'Send to': <code>{oid}</code>,
                  }}
                />
              ))}
            <p>
              If a message does not arrive, <a href="#traffic">Traffic</a> says why.
            </p>
          </section>
        </>
      ) : (
        <p>
          The workbench has joined the broker at <code>{baseUrl}</code>. Send it a message from your own
          system, or begin with “New conversation”.
        </p>
      )}
    </div>
  );
}
