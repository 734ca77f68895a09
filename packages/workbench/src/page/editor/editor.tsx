import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  /** What a screen reader calls it. */
  label: string;
  text: string;
  marks: Diagnostic[];
  /** Without it, the text is read-only. */
  onChange?: ((text: string) => void) | undefined;
  hint?: string | undefined;
  view: RefObject<EditorView | null>;
}

// Tab is left to the browser, so that the keyboard can always leave the editor.
const BASICS: Extension = [
  lintGutter(),
  lineNumbers(),
  highlightSpecialChars(),
  history(),
  json(),
  indentOnInput(),
  bracketMatching(),
  syntaxHighlighting(classHighlighter),
  keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
  EditorView.lineWrapping,
  // CodeMirror would insert a dropped file as UTF-8, whatever its encoding.
  EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
];

/** The editor knows one kind of line break. Offsets into a text only fit it after this. */
export function withPlainLineBreaks(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** A JSON editor that underlines `marks`. */
export function Editor({ label, text, marks, onChange, hint = '', view }: Props): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const latestOnChange = useRef(onChange);
  latestOnChange.current = onChange;

  useLayoutEffect(() => {
    const editor = new EditorView({
      parent: parent.current as HTMLElement,
      doc: text,
      extensions: [
        BASICS,
        placeholder(hint),
        EditorState.readOnly.of(!onChange),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) latestOnChange.current?.(state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useLayoutEffect(() => {
    const editor = view.current as EditorView;
    if (editor.state.doc.toString() !== text) {
      const changes = { from: 0, to: editor.state.doc.length, insert: text };
      editor.dispatch({ changes, annotations: isolateHistory.of('full') });
    }
    editor.dispatch(setDiagnostics(editor.state, marks));
  }, [text, marks]);

  return <div class="editor" ref={parent} />;
}
