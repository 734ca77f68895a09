import pg from 'pg';

/** Copies each schema's one finished conversation, with its messages, keys and hashes, under new ids. Each gets a resolved alarm. */
export async function fillTables(url: string, schemas: string[], count: number): Promise<void> {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  for (const schema of schemas) {
    await client.query(`
      set search_path = ${schema};
      insert into conversations (role, peer, app_id, app_version, lane, subject, is_incident, hands_over, ids, opening, warnings, state, is_answered, has_ended)
        select role, peer, app_id, app_version, md5(random()::text), gen_random_uuid(), is_incident, hands_over, ids, opening, warnings, state, is_answered, has_ended
        from conversations, generate_series(2, ${count});
      insert into reply_keys select md5(subject), id from conversations where id > 1;
      insert into messages (conversation_id, direction, is_opening, message_id, peer, app_id, app_version, schema_id, message, warnings, lane, delivery)
        select c.id, direction, is_opening, gen_random_uuid(), m.peer, m.app_id, m.app_version, schema_id, message, m.warnings, c.lane, delivery
        from conversations c, messages m where c.id > 1 order by c.id, m.id;
      insert into seen select md5(message_id::text), message_id, id from messages where conversation_id > 1;
      insert into alarms (owner, conversation_id, peer, resolved_at) select 'conversation ' || id, id, peer, now() from conversations;
      insert into alarm_causes (alarm_id, alarm) select id, 'overdue' from alarms;
      analyze conversations, reply_keys, messages, seen, alarms, alarm_causes`);
  }
  // Otherwise the server would still be writing all this while the rooms are measured.
  await client.query('checkpoint');
  await client.end();
}
