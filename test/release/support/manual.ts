// The Markdown that users read, taken apart.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { marked } from 'marked';
import { root } from '../../../scripts/packages.js';
import { repositoryFiles } from './projects.js';

/** Reports and release notes, which are no part of the manual. */
const NOT_MANUAL = /^(api|\.changeset)\/|CHANGELOG\.md$/;

const plainText = (token) => token.tokens?.map(plainText).join('') ?? token.text ?? '';

const attributes = (html, names) =>
  [...html.matchAll(new RegExp(`\\b(?:${names})="([^"]+)"`, 'g'))].map(([, value]) => value);

/** The fenced code, the link targets and the anchors of a page. */
export function parsePage(path, markdown) {
  const page = { path, fences: [], links: [], anchors: [] };
  const slugger = new GithubSlugger();
  let offset = 0;
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === 'link' || token.type === 'image') page.links.push(token.href);
    if (token.type === 'heading') page.anchors.push(slugger.slug(plainText(token)));
    if (token.type === 'html') {
      page.links.push(...attributes(token.text, 'href|src'));
      page.anchors.push(...attributes(token.text, 'id|name'));
    }
    if (token.type === 'code' && token.codeBlockStyle !== 'indented') {
      const start = markdown.indexOf('```', offset);
      offset = markdown.indexOf('```', start + 3) + 3;
      const line = markdown.slice(0, start).split('\n').length;
      // ```json file=panel.json is a file that the page's later commands read.
      const [kind, file] = (token.lang ?? '').split(' file=');
      page.fences.push({ place: `${path}:${line}`, kind, file, code: token.text });
    }
  });
  return page;
}

/** Every file of the repository, by its path from the root. */
export const files = await repositoryFiles();

/** Every page of the manual. */
export const pages = files
  .filter((path) => path.endsWith('.md') && !NOT_MANUAL.test(path))
  .map((path) => parsePage(path, readFileSync(join(root, path), 'utf8')));

/** The manual's fences of these kinds, such as `ts hardware`, as rows for `test.each`. */
export const fences = (...kinds) =>
  pages
    .flatMap((page) => page.fences)
    .filter(({ kind }) => kinds.includes(kind))
    .map((fence) => [fence.place, fence]);

/**
 * `sh` is run and must succeed. `console` is run too, and must print what it shows. The others cannot
 * be: they need a device, change the machine or the clone, or go on until Ctrl-C.
 */
export const SHELL_KINDS = ['sh', 'console', 'sh hardware', 'sh setup', 'sh live'];

/** What a page shows as output. Line breaks and indents do not count, and `…` stands for any text. */
export function patternOf(shown) {
  const parts = shown.split('…').map((part) => part.trim().replace(/[^\w\s]/g, '\\$&'));
  return new RegExp(`^\\s*${parts.join('[^]*').replace(/\s+/g, '\\s+')}\\s*$`);
}
