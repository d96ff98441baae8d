// Runs extension.js against stand-ins for VS Code and its language client.

const assert = require("node:assert/strict");
const Module = require("node:module");
const { test } = require("node:test");
const manifest = require("../package.json");

async function activated(t, { isTrusted = true, command } = {}) {
  const setting = manifest.contributes.configuration.properties["filp.serverCommand"];
  const editor = { command: command ?? setting.default, running: new Set(), errors: [] };
  const workspace = {
    isTrusted,
    createFileSystemWatcher: () => ({}),
    getConfiguration: () => ({ get: () => editor.command }),
    onDidGrantWorkspaceTrust: (listener) => {
      editor.trust = () => ((workspace.isTrusted = true), listener());
    },
    onDidChangeConfiguration: (listener) => {
      editor.changed = (name) => listener({ affectsConfiguration: (asked) => asked === name });
    },
  };
  class LanguageClient {
    constructor(id, name, { command, args }) {
      this.line = [command, ...args].join(" ");
    }
    isRunning = () => editor.running.has(this.line);
    stop = async () => editor.running.delete(this.line);
    async start() {
      if (this.line.startsWith("missing")) throw new Error("ENOENT");
      editor.running.add(this.line);
    }
  }
  const standIns = {
    vscode: { workspace, window: { showErrorMessage: (text) => editor.errors.push(text) } },
    "vscode-languageclient/node": { LanguageClient },
  };
  const load = Module._load;
  t.mock.method(Module, "_load", (name, ...rest) => standIns[name] ?? load(name, ...rest));
  delete require.cache[require.resolve("../extension.js")];
  await require("../extension.js").activate({ subscriptions: [] });
  return editor;
}

test("the server runs, and follows its setting", async (t) => {
  const editor = await activated(t);
  editor.command = ["python", "-m", "filpc", "lsp"];
  await editor.changed("editor.tabSize");
  assert.deepEqual([...editor.running], ["filpc lsp"]);
  await editor.changed("filp.serverCommand");
  assert.deepEqual([...editor.running], ["python -m filpc lsp"]);
});

test("a command that fails gets a message that names the setting", async (t) => {
  const editor = await activated(t, { command: ["missing", "lsp"] });
  assert.match(editor.errors.join(), /"missing lsp".*filp\.serverCommand/);
});

test("the server waits until the workspace is trusted", async (t) => {
  const editor = await activated(t, { isTrusted: false });
  assert.equal(editor.running.size, 0);
  await editor.trust();
  assert.equal(editor.running.size, 1);
});
