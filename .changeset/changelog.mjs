// A changelog has only the changesets that name its package, since those are written for that package's users.

/**
 * @param {{ summary: string }} changeset
 * @returns {string}
 */
function entry({ summary }) {
  return `- ${summary.trim().replaceAll('\n', '\n  ')}`;
}

/**
 * @param {unknown} _changesets Those of the dependencies, which stay in their own changelogs.
 * @param {{ name: string, newVersion: string }[]} dependencies
 * @returns {string}
 */
function dependencyEntry(_changesets, dependencies) {
  if (dependencies.length === 0) return '';
  const versions = dependencies.map(({ name, newVersion }) => `${name} ${newVersion}`).join(', ');
  return entry({ summary: `Uses ${versions}. npm installs that by itself.` });
}

export default { getReleaseLine: entry, getDependencyReleaseLine: dependencyEntry };
