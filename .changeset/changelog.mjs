// Users pin one app and read only its changelog, so it spells out what has changed in its dependencies.

/**
 * @param {{ summary: string }} changeset
 * @returns {string}
 */
function entry({ summary }) {
  return `- ${summary.trim().replaceAll('\n', '\n  ')}`;
}

/**
 * @param {{ summary: string }[]} changesets
 * @param {{ name: string, newVersion: string }[]} dependencies
 * @returns {string}
 */
function dependencyEntry(changesets, dependencies) {
  if (dependencies.length === 0) return '';
  const versions = dependencies.map(({ name, newVersion }) => `${name} ${newVersion}`).join(', ');
  return entry({ summary: [`Uses ${versions}.`, ...changesets.map(entry)].join('\n') });
}

export default { getReleaseLine: entry, getDependencyReleaseLine: dependencyEntry };
