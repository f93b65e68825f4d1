// Python for the editor. A few patterns do, where its grammar would add 70 kB to the page.
import { indentService, indentUnit } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { highlighting } from './theme.js';

const TOKEN =
  /(#.*)|(\b[bfr]+(?=["'])|("""|''')[^]*?\3|(["'])(?:\\.|.)*?\4)|\b(and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|not|or|pass|raise|return|try|while|with|yield)\b|\b(?:\d[\w.]*|True|False|None)\b/g;

const colors = EditorView.decorations.compute(['doc'], ({ doc }) =>
  Decoration.set(
    Array.from(
      doc.toString().matchAll(TOKEN),
      ({ 0: text, 1: comment, 2: string, 5: keyword, index }) => {
        const tag = comment
          ? tags.comment
          : string
            ? tags.string
            : keyword
              ? tags.keyword
              : tags.number;
        const mark = Decoration.mark({ class: highlighting.style([tag]) ?? '' });
        return mark.range(index, index + text.length);
      },
    ),
  ),
);

const indentation = indentService.of((context, position) => {
  const { from, text } = context.lineAt(position, -1);
  return context.lineIndent(from, -1) + (/^[^#]*:\s*(#.*)?$/.test(text) ? context.unit : 0);
});

/** Colours and indentation. */
export const python: Extension = [colors, indentation, indentUnit.of('    ')];
