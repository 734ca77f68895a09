import { startCluster } from '../postgres/cluster.js';

/** Starts one cluster for the control room's suite, which then runs through `pg` and not on PGlite. */
export default async function providePostgres(project) {
  const cluster = await startCluster();
  project.provide('postgresUrl', cluster.url);
  return cluster.remove;
}
