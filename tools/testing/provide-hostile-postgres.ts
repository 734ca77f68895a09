import pg from 'pg';
import { startCluster } from '../postgres/cluster.js';

const SETTINGS = {
  DateStyle: 'German, DMY',
  IntervalStyle: 'sql_standard',
  TimeZone: 'Pacific/Chatham',
  client_encoding: 'WIN1251',
  search_path: 'nowhere, public',
  default_transaction_isolation: 'serializable',
  synchronous_commit: 'off',
  standard_conforming_strings: 'off',
  array_nulls: 'off',
  transform_null_equals: 'on',
  extra_float_digits: '-10',
  bytea_output: 'escape',
};

/** Starts a cluster in which the rooms get foreign settings. The tests' own queries keep the usual ones. */
export default async function provideHostilePostgres(project) {
  const cluster = await startCluster();
  const admin = new pg.Client({ connectionString: cluster.url });
  await admin.connect();
  await admin.query('create role hostile superuser login');
  for (const [name, value] of Object.entries(SETTINGS))
    await admin.query(`alter role hostile set ${name} = ${value.replace(/[^, ]+/g, "'$&'")}`);
  await admin.end();
  project.provide('postgresUrl', cluster.url);
  project.provide('hostileUrl', Object.assign(new URL(cluster.url), { username: 'hostile' }).href);
  return cluster.remove;
}
