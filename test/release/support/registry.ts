// A registry on loopback, and an environment in which npm can publish to no other.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { runServer } from 'verdaccio';
import { writeFiles } from './projects.js';
import { userEnvironment } from './shell.js';

const LOOPBACK = '127.0.0.1';

async function listen(server) {
  await once(server.listen(0, LOOPBACK), 'listening');
  const { port } = server.address();
  const close = () => server.close().closeAllConnections();
  return { port, url: `http://${LOOPBACK}:${port}/`, close };
}

/** Starts verdaccio. It has no uplink, so it passes nothing on. */
export async function startRegistry(folder) {
  const server = await runServer({
    self_path: join(folder, 'config.yaml'),
    storage: join(folder, 'storage'),
    uplinks: {},
    packages: { '**': { access: '$all', publish: '$all' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'fatal' },
  });
  const exchanges = addTrustedPublishing(server);
  return { ...(await listen(server)), exchanges };
}

/**
 * Plays both ends of trusted publishing, as npm's lib/utils/oidc.js uses them: GitHub, which gives
 * an ID token, and the registry, which exchanges it. Returns the packages that it was asked about.
 */
function addTrustedPublishing(server) {
  const [verdaccio] = server.listeners('request');
  const claims = Buffer.from('{"repository_visibility":"private"}').toString('base64');
  const idToken = `header.${claims}.signature`;
  const exchanges = [];
  server.removeAllListeners('request').on('request', (request, response) => {
    const [, name] = /^\/-\/npm\/v1\/oidc\/token\/exchange\/package\/(.+)/.exec(request.url) ?? [];
    if (request.url.startsWith('/id-token'))
      return response.end(JSON.stringify({ value: idToken }));
    if (!name || request.headers.authorization !== `Bearer ${idToken}`) {
      return verdaccio(request, response);
    }
    exchanges.push(decodeURIComponent(name));
    response.end('{"token":"exchanged"}');
  });
  return exchanges;
}

/** A sealed environment as GitHub Actions gives it: with no npm token, but with an ID token. */
export function inActions(sealed, registry) {
  writeFiles(sealed.HOME, { 'actions.npmrc': `@oledkit:registry=${registry.url}` });
  return {
    ...sealed,
    npm_config_userconfig: join(sealed.HOME, 'actions.npmrc'),
    GITHUB_ACTIONS: 'true',
    GITHUB_SERVER_URL: 'https://github.example',
    GITHUB_REPOSITORY: 'owner/oledkit',
    ACTIONS_ID_TOKEN_REQUEST_URL: `${registry.url}id-token`,
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'unchecked',
  };
}

/** Starts a server that refuses every request, as a registry or as a proxy, and lists them. */
export async function startDeadEnd() {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    response.writeHead(403).end();
  });
  server.on('connect', ({ url }, socket) => {
    requests.push(url);
    socket.on('error', () => socket.destroy()).end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  return { ...(await listen(server)), requests };
}

/**
 * Inherits only PATH, so no setting or token of the machine's is read. Should a package name a
 * registry of its own, the proxy stops the request.
 */
export function sealedEnvironment(home, registry, proxy) {
  writeFiles(home, {
    // npm looks upward for a project's settings until it meets a package.json.
    'package.json': '{ "private": true }',
    'global.npmrc': '',
    'user.npmrc': [
      `@oledkit:registry=${registry.url}`,
      `${registry.url.replace('http:', '')}:_authToken=unchecked`,
    ].join('\n'),
  });
  return {
    PATH: userEnvironment().PATH,
    HOME: home,
    TMPDIR: home,
    CI: 'true',
    npm_config_globalconfig: join(home, 'global.npmrc'),
    npm_config_userconfig: join(home, 'user.npmrc'),
    npm_config_registry: registry.url,
    npm_config_proxy: proxy.url,
    npm_config_https_proxy: proxy.url,
    npm_config_noproxy: LOOPBACK,
    npm_config_fetch_retries: '0',
    npm_config_update_notifier: 'false',
  };
}
