import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript, javascriptLanguage } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Chip } from '@oledkit/core';
import type { NewScript } from '../../library/store.js';
import type { ScriptFailure } from '../../script/protocol.js';
import { scopeCompletions } from './completions.js';
import { python } from './python.js';
import { highlighting, theme } from './theme.js';

/** What the editor needs of the page. */
export interface EditorHost {
  readonly chip: () => Chip;
  edit(text: string): void;
  run(): void;
}

/** CodeMirror, set up for scripts. Tab is left to move the focus. */
export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly javascript: Extension;

  constructor(parent: Element, host: EditorHost) {
    const run = { key: 'Mod-Enter', run: () => (host.run(), true) };
    const autocomplete = scopeCompletions(host.chip);
    this.javascript = [javascript(), javascriptLanguage.data.of({ autocomplete })];
    this.extensions = [
      [theme, syntaxHighlighting(highlighting), EditorView.lineWrapping],
      [lineNumbers(), highlightActiveLine(), highlightSpecialChars(), bracketMatching()],
      [history(), indentOnInput(), closeBrackets(), autocompletion({ icons: false })],
      keymap.of([run, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': 'Script' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) host.edit(state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent });
  }

  /** Shows another script, with a history of its own. */
  open(script: NewScript): void {
    const extensions = [this.extensions, script.python ? python : this.javascript];
    this.view.setState(EditorState.create({ doc: script.text, extensions }));
  }

  /** Underlines the line at fault, or none. */
  mark(failure: ScriptFailure | undefined): void {
    const marks = [];
    if (failure?.line !== undefined) {
      const { from, to, text } = this.lineAt(failure.line);
      const start = from + text.length - text.trimStart().length;
      marks.push({ from: start, to, severity: 'error', message: failure.message } as const);
    }
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  goTo(line: number): void {
    this.view.dispatch({ selection: { anchor: this.lineAt(line).from }, scrollIntoView: true });
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  /** The script may have been shortened since it ran. */
  private lineAt(line: number): { from: number; to: number; text: string } {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(line, doc.lines)));
  }
}
