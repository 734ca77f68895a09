import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

/** What each node imports. */
export type Graph = Map<string, Set<string>>;

/** The sources below `src`, by paths from there. Tests are left out. */
function sourcesIn(src: string): string[] {
  return readdirSync(src, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => /\.tsx?$/.test(name) && !/\.test\.ts$|(^|\/)testing\//.test(name));
}

/** What a file imports, types included. */
function specifiersIn(file: string): string[] {
  return ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
}

/** The SDK's packages that the sources below `src` import, by the name of their folder. */
export function packagesImportedIn(src: string): string[] {
  const specifiers = sourcesIn(src).flatMap((file) => specifiersIn(join(src, file)));
  return [...new Set(specifiers.flatMap((specifier) => /^@ucri2\/([^/]+)/.exec(specifier)?.[1] ?? []))];
}

/** The imports among the sources below `src`. */
export function fileGraph(src: string): Graph {
  function importsOf(file: string): string[] {
    return specifiersIn(join(src, file))
      .filter((specifier) => specifier.startsWith('.'))
      .map((specifier) => join(src, dirname(file), specifier.replace(/\.js$/, '.ts')))
      .map((target) => relative(src, existsSync(target) ? target : `${target}x`).replaceAll('\\', '/'));
  }
  return new Map(sourcesIn(src).map((file) => [file, new Set(importsOf(file))]));
}

/** The same imports, with each folder of `src` as one node. */
export function folderGraph(files: Graph): Graph {
  const folderOf = (file: string): string => file.replace(/\/.*/, '/');
  const folders: Graph = new Map();
  for (const [file, targets] of files) {
    const folder = folderOf(file);
    const others = [...targets].map(folderOf).filter((target) => target !== folder);
    folders.set(folder, new Set([...(folders.get(folder) ?? []), ...others]));
  }
  return folders;
}

/** One circle of the graph, with its first node again at the end. It is empty if there is none. */
export function circleIn(graph: Graph): string[] {
  const cleared = new Set<string>();
  function search(nodes: Iterable<string>, trail: string[]): string[] {
    for (const node of nodes) {
      if (trail.includes(node)) return [...trail.slice(trail.indexOf(node)), node];
      const circle = cleared.has(node) ? [] : search(graph.get(node) ?? [], [...trail, node]);
      if (circle.length > 0) return circle;
      cleared.add(node);
    }
    return [];
  }
  return search(graph.keys(), []);
}
