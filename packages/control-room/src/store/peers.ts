import { type Fragment, fragment, json, type Sql } from './sql.js';

/** The registry's `operatorName`, as it was last read. It stays when a peer leaves the registry. */
export function nameOf(oid: Fragment): Fragment {
  return fragment`(select name from ucri2.peers where oid = ${oid})`;
}

export function storeNames(sql: Sql, names: Map<string, string>): Promise<void> {
  const rows = [...names].map(([oid, name]) => ({ oid, name }));
  return sql.execute`
    insert into ucri2.peers select * from json_to_recordset(${json(rows)}) as given (oid text, name text) order by oid
    on conflict (oid) do update set name = excluded.name where peers.name <> excluded.name`;
}
