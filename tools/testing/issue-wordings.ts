import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { fileGraph } from '../architecture/import-graph.js';
import { packageDirs, ROOT } from '../workspace.js';

/** The names in an object literal, also those of `...(condition && { name })`. Any other spread has no name. */
function namesOf(literal) {
  return (literal?.properties ?? []).flatMap((property) => {
    const optional = property.expression?.expression?.right;
    return optional?.properties ? namesOf(optional) : [property.name?.getText()];
  });
}

/**
 * The wordings in a source text, each with its id and the names of its facts. An issue that is made without
 * `phrase` or `says`, or with an id that is no literal, has no id.
 */
export function wordingsIn(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const found = [];

  function visit(node) {
    const add = (id, facts = []) =>
      found.push({
        id,
        facts,
        at: `${file}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1}`,
      });
    if (ts.isCallExpression(node) && node.expression.getText() === 'phrase') {
      const [id, , facts] = node.arguments;
      add(ts.isStringLiteral(id) ? id.text : undefined, namesOf(facts));
    } else if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === 'says') {
      const { head = node.template, templateSpans = [] } = node.template;
      add(
        [head, ...templateSpans.map(({ literal }) => literal)].map((part) => part.text).join('{}'),
        templateSpans.map((_, index) => `${index}`),
      );
    } else if (ts.isObjectLiteralExpression(node)) {
      const names = namesOf(node);
      if (['code', 'path', 'message'].every((name) => names.includes(name)) && !names.includes('detail'))
        add(undefined);
    }
    ts.forEachChild(node, visit);
  }

  visit(source);
  return found;
}

/** The wordings of every package. The packages are found, so a new one is covered with no change here. */
export function allWordings() {
  return packageDirs()
    .flatMap((dir) => [...fileGraph(join(dir, 'src')).keys()].map((file) => join(dir, 'src', file)))
    .flatMap((file) => wordingsIn(relative(ROOT, file), readFileSync(file, 'utf8')));
}
