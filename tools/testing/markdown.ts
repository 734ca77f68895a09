/** The code of each fenced block in this language, without its last line break. */
export function blocksIn(markdown, language) {
  const blocks = [...markdown.matchAll(/^```(\w+)\n(.*?)\n```$/gms)];
  return blocks.filter(([, name]) => name === language).map(([, , code]) => code);
}
