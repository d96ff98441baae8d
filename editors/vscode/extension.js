// Starts the language server, and starts it anew when its command changes.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

function activate(context) {
  const { workspace } = vscode;
  const dataFiles = workspace.createFileSystemWatcher("**/*.{csv,tsv,txt,CSV,xlsx,xlsm,xls,ods}");
  // Each start waits for the one before it, so that two servers never run at once.
  let started = start(dataFiles);
  const restart = () => (started = started.then(deactivate).then(() => start(dataFiles)));
  context.subscriptions.push(
    dataFiles,
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("filp.serverCommand") && restart(),
    ),
  );
  return started;
}

async function start(dataFiles) {
  // The server reads whichever data files a model names.
  if (!vscode.workspace.isTrusted) return;
  const [command, ...args] = vscode.workspace.getConfiguration("filp").get("serverCommand");
  client = new LanguageClient(
    "filp",
    "filp",
    { command, args },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "filp" })),
      synchronize: { fileEvents: dataFiles },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(
      `Could not run "${[command, ...args].join(" ")}". ` +
        "Install filpc with its lsp extra, or change the setting filp.serverCommand.",
    );
  }
}

async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

module.exports = { activate, deactivate };
