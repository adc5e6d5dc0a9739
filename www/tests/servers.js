// File servers on loopback for the browser tests.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

/** The top of the checkout. */
export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
/** The built site. */
export const DIST = `${ROOT}dist`;

/** The headers that make a page cross-origin isolated. */
export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/**
 * Serves `folder` under the path `base`, with `headers` on every answer.
 * `routes` maps paths to handlers that answer in place of the files, and `absent` answers for a file that is not there.
 * Gives its `url`, the paths `requested` so far, and `close()`.
 */
export async function serve(folder, { headers = {}, base = "/", port = 0, routes = {}, absent } = {}) {
  const files = sirv(folder, { dev: true, onNoMatch: absent });
  const requested = [];
  const server = createServer((request, response) => {
    requested.push(request.url);
    if (!request.url.startsWith(base)) return response.writeHead(404).end();
    request.url = request.url.slice(base.length - 1);
    response.setHeaders(new Map(Object.entries(headers)));
    (routes[request.url] ?? files)(request, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    requested,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/**
 * Playwright's global setup. It serves the site twice: isolated at TETRA_URL (on the port
 * TETRA_PORT, if that is set), and at TETRA_PLAIN_URL as GitHub Pages would.
 */
export default async function serveSite() {
  if (!existsSync(`${DIST}/index.html`)) throw new Error("dist/ is empty: run `cargo xtask build`");
  const isolated = await serve(DIST, { headers: ISOLATION, port: Number(process.env.TETRA_PORT ?? 0) });
  const plain = await serve(DIST, { headers: { "Access-Control-Allow-Origin": "*" } });
  process.env.TETRA_URL = isolated.url;
  process.env.TETRA_PLAIN_URL = plain.url;
  return () => [isolated, plain].forEach((server) => server.close());
}
