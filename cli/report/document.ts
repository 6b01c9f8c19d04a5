/** The report's one file: fixed markup, the style, the bundled script and the data. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { DATA_ID, ROWS_ID } from "./data.js";
import { STYLE } from "./style.js";

const BODY = `
<header>
  <p class="brand">panelbus report</p>
  <h1 id="title"></h1>
  <p><span id="setup"></span> <span id="verdict" class="badge"></span>
    <span id="ends-dark" class="badge warning" hidden>ends with no picture</span></p>
  <noscript>This report needs JavaScript.</noscript>
</header>
<nav class="card" aria-label="Time">
  <div class="buttons">
    <button id="back" aria-label="Previous moment">&lsaquo;</button>
    <button id="play">Play</button>
    <button id="forward" aria-label="Next moment">&rsaquo;</button>
  </div>
  <div class="track">
    <div id="marks" aria-hidden="true"></div>
    <input id="slider" type="range" min="0" aria-label="Moment" />
    <p class="key quiet" aria-hidden="true"><span><i class="good"></i> glass shows RAM</span>
      <span><i class="error"></i> error</span> <span><i class="warning"></i> warning</span></p>
  </div>
  <p class="clock"><b id="time"></b> <span id="progress" class="quiet"></span></p>
</nav>
<main>
  <div class="column">
    <section class="card">
      <div class="pictures">
        <figure><figcaption><h2>Glass</h2><span id="glass-caption" class="quiet"></span></figcaption>
          <canvas id="glass" role="img" aria-label="The glass"></canvas></figure>
        <figure><figcaption><h2>RAM</h2><span id="ram-caption" class="quiet"></span></figcaption>
          <canvas id="ram" role="img" aria-label="The raw RAM"></canvas></figure>
      </div>
      <p id="probe" class="quiet">Hatched RAM was never written.</p>
    </section>
    <section class="card"><h2 id="dark-title"></h2><ol id="dark"></ol></section>
    <section class="card"><h2>Power state and voltages</h2><dl id="state" class="pairs"></dl></section>
  </div>
  <div class="column">
    <section class="card">
      <div class="heading"><h2>Findings</h2><span id="findings-hint" class="quiet"></span></div>
      <ul id="findings" class="rows"></ul>
    </section>
    <section class="card" id="notes-card"><h2>Notes</h2><ul id="notes"></ul></section>
    <section class="card">
      <div class="heading"><h2>Commands</h2>
        <input id="filter" type="search" placeholder="Filter" aria-label="Filter the commands" /></div>
      <ul id="commands" class="rows"></ul>
    </section>
  </div>
  <section class="card wide"><h2>Bus cost</h2><dl id="cost"></dl></section>
</main>`;

/** The page's script, from the compiled files or, when this file runs as TypeScript, the source. */
async function pageScript(): Promise<string> {
  const here = fileURLToPath(import.meta.url);
  const ending = extname(here);
  const { rollup } = await import("rollup");
  const ts = ending === ".ts" ? (await import("typescript")).default : undefined;
  const compilerOptions = { target: ts?.ScriptTarget.ES2022, module: ts?.ModuleKind.ESNext };
  // `require` finds the CommonJS build, and only the ES module can be cut down to what is used.
  const fflate = resolve(createRequire(here).resolve("fflate/browser"), "../../esm/browser.js");
  const bundle = await rollup({
    input: "./page/main.js",
    plugins: [
      {
        name: "report-page",
        resolveId: (name, importer = here) =>
          name === "fflate/browser"
            ? fflate
            : resolve(dirname(importer), name.replace(/\.js$/, ending)),
        load(path) {
          const source = readFileSync(path, "utf8");
          return ts?.transpileModule(source, { compilerOptions }).outputText ?? source;
        },
      },
    ],
  });
  const { code } = (await bundle.generate({ format: "es" })).output[0];
  // This also drops any CR, which a browser would read as LF and so fail the policy's hash.
  const { minify } = await import("terser");
  const format = { preamble: "/* Includes fflate, under the MIT licence. */" };
  return (await minify(code, { module: true, compress: false, format })).code ?? code;
}

function escapeText(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function hashOf(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}

/** `data` and `rows` are deflated. The policy lets the page load nothing and run only its script. */
export async function htmlDocument(title: string, data: Buffer, rows: Buffer): Promise<string> {
  const script = await pageScript();
  const policy = `default-src 'none'; img-src data:; style-src ${hashOf(STYLE)}; script-src ${hashOf(script)}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8" />
<meta http-equiv="Content-Security-Policy" content="${policy}" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<link rel="icon" href="data:," />
<title>${escapeText(title)} - panelbus</title>
<style>${STYLE}</style>
</head>
<body>${BODY}
<script id="${DATA_ID}" type="text/plain">${data.toString("base64")}</script>
<script id="${ROWS_ID}" type="text/plain">${rows.toString("base64")}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}
