// Bundles each page into one HTML file, so that it needs no network and users install no UI library.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { noticesFor } from './notices.js';

const PAGES = [
  { name: 'workbench', title: 'UCRI2 workbench', connectsTo: "'self'" },
  { name: 'inspector', title: 'UCRI2 inspector', connectsTo: "'none'" },
];

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="#1f5fbf"/>' +
    '<path d="M4 6h8l-2-2m2 6H4l2 2" fill="none" stroke="#fff" stroke-width="1.4"/></svg>',
)}`;

/** Windows PowerShell decodes what `>` redirects by a legacy code page, and only ASCII survives that. */
function asAscii(script: string): string {
  return script.replace(/[^\t\n -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function writePage({ name, title, connectsTo }: (typeof PAGES)[number]): Promise<void> {
  const { outputFiles, metafile } = await build({
    entryPoints: [`src/page/${name}-page.tsx`, 'src/page/style/index.css'],
    outdir: 'dist',
    // The root's tsconfig would lead to the siblings' sources. Their builds are what turbo tracks.
    tsconfigRaw: { compilerOptions: { jsx: 'react-jsx', jsxImportSource: 'preact' } },
    target: 'es2022',
    bundle: true,
    minify: true,
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const output = (ending: string): string =>
    outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
  const script = asAscii(output('.js'));
  const policy = [
    "default-src 'none'",
    `connect-src ${connectsTo}`,
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    // CodeMirror writes its own style sheet. No style can load anything under this policy.
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];

  writeFileSync(
    `dist/pages/${name}.html`,
    `<!doctype html>
<html lang="en" translate="no">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="referrer" content="no-referrer">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="${ICON}">
<style>${output('.css')}</style>
<body>
<script>${script}</script>
<!--
${noticesFor(Object.keys(metafile.inputs))}
-->
`,
  );
}

mkdirSync('dist/pages', { recursive: true });
await Promise.all(PAGES.map(writePage));
